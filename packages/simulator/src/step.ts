import { commutatedMotors, finishCycle, phaseCycle, servoCycle, stoppedTask, type Trap } from '@pmac/controller';
import { advanceAxis, advanceBeam, advanceMaster, liveEdges } from '@pmac/plant';
import type { Rig } from './rig';
import { commandAmplifier } from './wiring/amplifiers';
import { readAbsoluteSensors, sense } from './wiring/sense';

/** Advances the axes that take a phase cycle at a time, or those that take a whole servo cycle. */
function advanceAxes({ card, plant: { axes, beams }, wiring: { amplifiers } }: Rig, atPhaseRate: boolean): void {
  for (let k = 0; k < axes.length; k++) {
    const amplifier = amplifiers[k];
    if (amplifier.atPhaseRate !== atPhaseRate) continue;
    commandAmplifier(amplifier, card.pins, axes[k]);
    if (!amplifier.onBeam) advanceAxis(axes[k]);
  }
  for (let k = 0; k < beams.length; k++) {
    const { beam, first, second } = beams[k];
    if (amplifiers[first].atPhaseRate === atPhaseRate) advanceBeam(beam, axes[first], axes[second]);
  }
}

/** Between servo cycles the card reads only counts, for commutation. */
function senseForCommutation(rig: Rig): void {
  const { axes } = rig.plant;
  for (let k = 0; k < axes.length; k++) {
    if (!rig.wiring.amplifiers[k].atPhaseRate) continue;
    const { encoders, shafts } = axes[k].sensors;
    for (let e = 0; e < encoders.length; e++) {
      rig.card.pins.edges[encoders[e].wire] = liveEdges(encoders[e], shafts[encoders[e].mount]);
    }
  }
  readAbsoluteSensors(rig);
}

function runPhaseCycles(rig: Rig): void {
  const { card } = rig;
  const commutating = commutatedMotors(card) > 0;
  if (!commutating && !rig.wiring.anyAtPhaseRate) return;
  for (let phase = card.options.phasesPerServoCycle; phase > 0; phase--) {
    advanceAxes(rig, true);
    if (!commutating) continue;
    senseForCommutation(rig);
    phaseCycle(card);
  }
}

/**
 * Runs whole servo cycles. In each, the machine moves under the outputs of the last, and then the card looks.
 * A trap can stop it in mid-cycle; the next call first finishes that cycle, which does not count.
 */
export function stepRig(rig: Rig, cycles: number, trap: Trap | null = null): void {
  const { masters } = rig.plant;
  if (stoppedTask(rig.card) !== undefined) finishCycle(rig.card, trap);
  for (let cycle = 0; cycle < cycles && (trap === null || stoppedTask(rig.card) === undefined); cycle++) {
    advanceAxes(rig, false);
    for (let k = 0; k < masters.length; k++) advanceMaster(masters[k]);
    runPhaseCycles(rig);
    sense(rig);
    servoCycle(rig.card, trap);
  }
}
