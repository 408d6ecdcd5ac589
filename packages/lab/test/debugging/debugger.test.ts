import { inspectTasks, taskOfPlc, taskOfSystem, watchdogMargin } from '@pmac/controller';
import { describe, expect, test } from 'vitest';
import { createLab, type Lab, type StepKind } from '../../src';

const SYSTEM_1 = taskOfSystem(1);
const PLC_2 = taskOfPlc('plc', 2);
const LONG = 20_000;

const SOURCE = `OPEN PROG 1 CLEAR
TM200 TA20
X5
M1==1
CALL2
P1=P1+1
X0
CLOSE
OPEN PROG 2 CLEAR
P2=7
GOSUB10
RETURN
N10 P3=P2*2
RETURN
CLOSE
OPEN PLC 2 CLEAR
P5=P5+1
IF (P5=50)
  P6=99
ENDIF
CLOSE
I5=2`;

async function loaded(more = ''): Promise<Lab> {
  const lab = createLab({ machine: 'bench' });
  expect((await lab.download({ entry: 'a.pmc', files: { 'a.pmc': `${SOURCE}\n${more}` } })).problems).toEqual([]);
  return lab;
}

/** Runs to the next stop, and gives its line in the source. */
function runOn(lab: Lab): number | undefined {
  lab.step(LONG);
  const place = lab.debug.stop?.place;
  return place && lab.debug.sourceOf(place)?.line;
}

function stepLines(lab: Lab, task: number, kinds: StepKind[]): (number | undefined)[] {
  return kinds.map((kind) => {
    lab.debug.step(kind, task);
    return runOn(lab);
  });
}

const taskOf = (lab: Lab, wanted: number) => inspectTasks(lab.rig.card).find(({ task }) => task === wanted);

describe('breakpoints', () => {
  test('stop before their line, pause the lab, and leave the terminal answering', async () => {
    const lab = await loaded('ENABLE PLC 2');
    lab.debug.configure({ breakpoints: [{ buffer: 'plc', number: 2, line: 2 }] });
    expect([runOn(lab), lab.speed]).toEqual([19, 0]);
    const { cycle } = lab.rig.card;
    expect((await lab.send('P5..6')).lines).toEqual(['50', '0']);
    expect(lab.rig.card.cycle).toBe(cycle);
    lab.debug.resume();
    expect([runOn(lab), lab.speed, lab.peek('P6')]).toEqual([undefined, 1, 99]);
  });

  test('with a condition stop only when it holds, and a wrong one is refused', async () => {
    const lab = await loaded('ENABLE PLC 2');
    const place = { buffer: 'plc', number: 2, line: 0 } as const;
    lab.debug.configure({ breakpoints: [{ ...place, condition: 'P5%100=30' }] });
    expect(() => lab.debug.configure({ breakpoints: [{ ...place, condition: 'P5>=1' }] })).toThrow('write "!<"');
    const values = [1, 2].map(() => runOn(lab) && lab.peek('P5'));
    expect(values).toEqual([30, 130]);
  });

  test('can stand only on lines that do something', async () => {
    const lab = await loaded();
    expect(lab.debug.breakable('plc', 2).map(({ source }) => source?.line)).toEqual([17, 18, 19, undefined]);
  });
});

describe('watch points', () => {
  test('name the line that wrote', async () => {
    const lab = await loaded('ENABLE PLC 2');
    lab.debug.configure({ watchPoints: [{ expression: 'P6' }] });
    expect(runOn(lab)).toBe(19);
    expect(lab.debug.stop).toMatchObject({ reason: 'change', change: { before: 0, after: 99 } });
  });

  test.each(['M1', 'Y:$FFC2,8'])('on %s name a synchronous assignment, when its move starts', async (expression) => {
    const lab = await loaded('B1R');
    const start = lab.timeMs;
    lab.debug.configure({ watchPoints: [{ expression }] });
    expect(runOn(lab)).toBe(4);
    expect(lab.timeMs - start).toBeGreaterThan(190);
  });

  test('name no line for what the firmware wrote', async () => {
    const lab = await loaded('ENABLE PLC 2');
    lab.debug.configure({ watchPoints: [{ expression: 'X:0' }] });
    lab.step(LONG);
    expect(lab.debug.stop).toMatchObject({ reason: 'change', place: undefined });
  });
});

test('a fault stops the card on its cycle', async () => {
  const lab = await loaded(';@set motor1.blocked 1\n#1J+');
  lab.debug.configure({ onFaults: true });
  lab.step(LONG);
  expect(lab.debug.stop).toMatchObject({
    reason: 'fault',
    cycle: lab.rig.card.cycle,
    event: { kind: 'trip', motor: 1 },
  });
});

describe('steps', () => {
  async function atTop(): Promise<Lab> {
    const lab = await loaded();
    lab.debug.configure({ breakpoints: [{ buffer: 'program', number: 1, line: 1 }] });
    await lab.send('B1R');
    expect(runOn(lab)).toBe(3);
    return lab;
  }

  test('go into calls, show the stack, and come out', async () => {
    const lab = await atTop();
    expect(stepLines(lab, SYSTEM_1, ['into', 'into', 'into', 'into', 'into'])).toEqual([4, 5, 10, 11, 13]);
    expect(taskOf(lab, SYSTEM_1)?.callers.map((place) => lab.debug.sourceOf(place)?.line)).toEqual([11, 5]);
    expect(stepLines(lab, SYSTEM_1, ['out', 'out'])).toEqual([12, 6]);
  });

  test('go over calls', async () => {
    const lab = await atTop();
    expect(stepLines(lab, SYSTEM_1, ['over', 'over', 'over'])).toEqual([4, 5, 6]);
    expect(lab.peek('P3')).toBe(14);
  });

  test('by move show the line being executed behind the calculation, and what waits for it', async () => {
    const lab = await atTop();
    const seen = [1, 2].map(() => {
      stepLines(lab, SYSTEM_1, ['move']);
      const { executing, pending } = taskOf(lab, SYSTEM_1);
      return [lab.debug.sourceOf(executing)?.line, pending.map(({ variable }) => variable), lab.peek('P1')];
    });
    expect(seen).toEqual([
      [3, [1], 1],
      [7, [], 1],
    ]);
    stepLines(lab, SYSTEM_1, ['move']);
    expect(lab.debug.stop?.reason).toBe('ended');
  });

  test('by scan run a PLC once each', async () => {
    const lab = await loaded('ENABLE PLC 2');
    stepLines(lab, PLC_2, ['scan']);
    const before = lab.peek('P5');
    expect(stepLines(lab, PLC_2, ['scan', 'scan', 'scan'])).toEqual([17, 17, 17]);
    expect(lab.peek('P5')).toBe(before + 3);
  });
});

describe('tasks', () => {
  test('say what each waits for', async () => {
    const lab = await loaded(`OPEN PLC 3 CLEAR\nWHILE(M11=0)\nENDW\nCLOSE\nOPEN PROG 3 CLEAR\nWHILE(P9<1) WAIT\nCLOSE
      ENABLE PLC 2..3 B3R\n;@wait 300`);
    const reasons = [SYSTEM_1, PLC_2, taskOfPlc('plc', 3)].map((task) => taskOf(lab, task)?.waiting?.reason);
    expect(reasons).toEqual(['WHILE(P9<1)', undefined, 'WHILE(M11=0)']);
  });

  test('show the watchdog being fed once in each real-time interrupt', async () => {
    const lab = await loaded('I8=19\n;@wait 1000');
    expect(watchdogMargin(lab.rig.card)).toEqual({ gapMs: 20 * lab.rig.card.options.servoPeriodMs, limitMs: 40 });
  });
});
