import * as simulator from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import { testRig } from '../test-rig';

const { createRig, READY_MACHINES, restoreSnapshot, setMachineInput, stateHash, stepRig, takeSnapshot } = simulator;

const BUSY = `
OPEN PROG 1 CLEAR
TA80 F20
WHILE (1=1)
X6 Y2 Z1 A90 C20
M1==1
X0 Y0 Z0 A0 C0
M1==0
ENDWHILE
CLOSE
OPEN PLC 1 CLEAR
P1=P1+SIN(P2)
P2=P2+M11+1
CLOSE
I5=2 ENABLE PLC 1
I19=1 I20=1 I21=$80002B DEFINE GATHER 2000 GATHER
&1 B1 R
;@wait 150`;

const noisy = ({ sensors, ...axis }) => ({
  ...axis,
  sensors: sensors.map((sensor) => (sensor.type === 'encoder' ? { ...sensor, noise: 0.3 } : sensor)),
});

function inMidMove(name: string) {
  const machine = { ...READY_MACHINES[name], axes: READY_MACHINES[name].axes.map(noisy) };
  const card = testRig(machine);
  card.run(name === 'ideal' ? '#1->1000X I130=40000 I131=3400 J/ M1->* M11->*' : ';@wait 300');
  if (name === 'web') setMachineInput(card.rig, 'master1.speed', 900);
  card.run(BUSY);
  expect(simulator.machineReadings(card.rig)['motor1.velocity']).not.toBe(0);
  return { machine, card, rig: card.rig };
}

describe('a snapshot in mid-move', () => {
  it.each(Object.keys(READY_MACHINES))(
    'of %s, cloned and restored into a new rig, goes on with the same bits',
    (name) => {
      const { machine, rig } = inMidMove(name);
      const snapshot = structuredClone(takeSnapshot(rig));
      const other = createRig(machine);
      restoreSnapshot(other, snapshot);
      expect(stateHash(other)).toBe(stateHash(rig));
      stepRig(rig, 3000);
      for (let part = 0; part < 30; part++) stepRig(other, 100);
      expect(stateHash(other)).toBe(stateHash(rig));
      expect(simulator.machineReadings(other)).toEqual(simulator.machineReadings(rig));
      expect(Object.isFrozen(other.description)).toBe(true);
    },
  );

  it('rewinds its own rig again and again, whatever was done since', () => {
    const { card, rig } = inMidMove('bench');
    const snapshot = takeSnapshot(rig);
    stepRig(rig, 1000);
    const future = stateHash(rig);
    for (const mischief of ['A\nOPEN PROG 1 CLEAR X9 CLOSE', ';@set motor1.blocked 1\n;@wait 500', '$$$***']) {
      card.run(mischief);
      expect(stateHash(rig)).not.toBe(future);
      restoreSnapshot(rig, snapshot);
      stepRig(rig, 1000);
      expect(stateHash(rig)).toBe(future);
    }
  });

  it('is restored into the same shared memory', () => {
    const { machine, rig } = inMidMove('bench');
    const buffer = new SharedArrayBuffer(2 * 65536 * 4);
    const other = createRig(machine, buffer);
    restoreSnapshot(other, takeSnapshot(rig));
    expect(new Int32Array(buffer)[0]).toBe(rig.card.x[0]);
    expect(takeSnapshot(other).state.card.x.buffer).toBeInstanceOf(ArrayBuffer);
  });

  it('is refused by another machine', () => {
    const snapshot = takeSnapshot(inMidMove('belt').rig);
    expect(() => restoreSnapshot(createRig(READY_MACHINES.bench), snapshot)).toThrow('a different machine, belt');
  });

  it('can rely on no mutable part of the rig being reachable by two paths', () => {
    const paths = new Map<object, string>();
    const twice: string[] = [];
    const visit = (value: unknown, path: string) => {
      if (typeof value === 'function') twice.push(`${path} is a function`);
      if (typeof value !== 'object' || value === null || (!ArrayBuffer.isView(value) && Object.isFrozen(value))) return;
      if (paths.has(value)) twice.push(`${path} is ${paths.get(value)}`);
      paths.set(value, path);
      if (ArrayBuffer.isView(value)) return;
      for (const [key, item] of value instanceof Map ? value : Object.entries(value)) visit(item, `${path}.${key}`);
    };
    visit(inMidMove('web').rig, 'rig');
    expect(twice).toEqual([]);
  });
});
