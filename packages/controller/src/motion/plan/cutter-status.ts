import type { Card } from '../../card';
import { CUTTER_MOVE_BUFFERED, CUTTER_STOP_REQUEST, DWELL_BUFFERED } from '../../memory/status-bits';
import { setSystemBits2 } from '../registers';
import type { SystemMotion } from '../state';

export function showCutterStatus(card: Card, system: SystemMotion): void {
  const { cutter, isSequenceOpen } = system.planner;
  const isHolding = cutter.state === 'held';
  setSystemBits2(card, system, CUTTER_MOVE_BUFFERED, isHolding);
  setSystemBits2(card, system, DWELL_BUFFERED, cutter.dwell !== null);
  setSystemBits2(card, system, CUTTER_STOP_REQUEST, isHolding && !isSequenceOpen && system.phase === 'stopping');
}
