import { stoppedTask, taskOfPlc, taskOfSystem } from '@pmac/controller';
import { READY_MACHINES, stateHash } from '@pmac/simulator';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createLab, type Lab } from '../../src';

const SET_UP = `OPEN PROG 77 CLEAR
TM60 TA20 INC
X0.2
GOSUB5
X-0.2
DWELL5
RETURN
N5 P1=P1+1 M1==P1
RETURN
CLOSE
OPEN PLC 0 CLEAR
P2=P2+M162/1000
CLOSE
OPEN PLC 20 CLEAR
P3=P3+SIN(P2)
IF (P3>P4)
  P4=P4+20 CMD"P5=P5+1" SEND"more"
ENDIF
CLOSE
I5=3 ENABLE PLC 0,20`;

/** Memory and plant, without what the connections have said. */
function fingerprint({ rig }: Lab): string {
  const { ports, ...card } = rig.card;
  return stateHash({ ...rig, card: { ...card, ports: ports.commands } } as never);
}

async function started(machine = 'bench'): Promise<Lab> {
  const lab = createLab({ machine });
  await lab.download(SET_UP);
  return lab;
}

describe('a rewind', () => {
  test('goes to any cycle of the last minute, and shows that moment', async () => {
    const lab = createLab({ machine: 'ideal' });
    await lab.send('M0->X:0,24');
    lab.step(250_000);
    const { first, last } = lab.debug.span;
    expect((last - first) * lab.rig.card.options.servoPeriodMs).toBeGreaterThan(60_000);
    for (const cycle of [first, last - 1, first + 12_345, last]) {
      lab.debug.seek(cycle);
      expect([lab.rig.card.cycle, lab.peek('M0')]).toEqual([cycle, cycle]);
    }
    expect(() => lab.debug.seek(first - 1)).toThrow('History reaches');
  });

  test('leaves a running scope showing the cycles that led up to that moment', async () => {
    const lab = createLab({ machine: 'ideal' });
    await lab.send('M0->X:0,24');
    const scope = lab.startScope({ sources: ['M0'], spanMs: 10 });
    lab.step(1000);
    for (const cycle of [500, 800, 100]) {
      const { revision } = scope;
      lab.debug.seek(cycle);
      const values = [...scope.capture().channels[0].values];
      expect(values.length).toBeGreaterThan(20);
      expect(values.toReversed()).toEqual(values.map((_, back) => cycle - back));
      expect(scope.revision).not.toBe(revision);
    }
  });

  test('is silent, and running on repeats the recorded future', async () => {
    const lab = await started();
    lab.step(500);
    const before = lab.rig.card.cycle;
    await lab.send('#1J=300 P9=1');
    lab.step(500);
    const end = fingerprint(lab);
    const notices = [];
    lab.subscribe(({ type }) => type !== 'slice' && notices.push(type));
    lab.debug.seek(before);
    expect([(await lab.send('#2 P9')).lines, lab.debug.isRewound, notices]).toEqual([['0'], true, []]);
    lab.step(501);
    expect([fingerprint(lab), (await lab.send('P9')).lines]).toEqual([end, ['1']]);
  });

  test('followed by a change discards the future', async () => {
    const lab = await started();
    lab.step(100);
    const before = lab.rig.card.cycle;
    await lab.send('P9=1');
    lab.step(100);
    lab.debug.seek(before - 10);
    await lab.send('P8=1');
    expect([lab.debug.isRewound, lab.debug.span.last]).toEqual([false, before - 10]);
    lab.step(200);
    expect([lab.peek('P8'), lab.peek('P9'), lab.debug.marks.at(-1)?.text]).toEqual([1, 0, 'P8=1']);
  });

  test('repeats a change that was made at a break, between the same two statements', async () => {
    const lab = await started();
    lab.debug.configure({ breakpoints: [{ buffer: 'plc', number: 20, line: 1 }] });
    lab.step(100);
    const { cycle } = lab.rig.card;
    await lab.send('P3=1000');
    lab.debug.configure({});
    lab.step(50);
    const end = fingerprint(lab);
    lab.debug.seek(cycle - 1);
    lab.debug.seek(lab.debug.span.last);
    expect(fingerprint(lab)).toBe(end);
  });

  test('has a timeline of commands, inputs, starts and trips, with a download as one mark', async () => {
    const lab = await started();
    await lab.send('&1 B77 R');
    lab.step(1000);
    lab.setInput('motor1.blocked', 1);
    await lab.send('#1J+');
    lab.step(3000);
    const kinds = lab.debug.marks.map(({ kind }) => kind);
    expect(kinds).toEqual(['command', 'command', 'programStart', 'input', 'command', 'trip']);
    expect(lab.debug.marks[0].text).toMatch(/^OPEN PROG 77/);
    lab.debug.seek(lab.debug.marks.at(-1).cycle - 1);
    expect(lab.peek('M142')).toBe(0);
    lab.step(1);
    expect(lab.peek('M142')).toBe(1);
  });
});

const command = fc.constantFrom(
  ...[
    '#1J+',
    '#1J=150',
    '#1J/',
    '#1K',
    '&1 B77 R',
    '&1 B77 S',
    '&1 A',
    '&1 H',
    '&1 %50',
    '#1HM',
    '#1O5',
    'P3=-5',
    '$$$',
  ],
  ...['DISABLE PLC 20', 'ENABLE PLC 20', 'DEFINE GATHER 500 I19=2 I20=1 I21=$80002B GATHER', 'SAVE', 'FOO'],
);
const act = fc.record({
  line: command,
  blocked: fc.boolean(),
  cycles: fc.integer({ min: 1, max: 250 }),
  meddling: fc.array(fc.tuple(fc.constantFrom('into', 'over', 'out', 'scan', 'move', 'seek', 'watch'), fc.nat(400)), {
    maxLength: 3,
  }),
});

const BREAKPOINTS = [
  { buffer: 'program', number: 77, line: 6 },
  { buffer: 'plc', number: 20, line: 2 },
  { buffer: 'plc', number: 0, line: 0, condition: 'M0%40=0' },
] as const;

test.each(Object.keys(READY_MACHINES))(
  'on %s, breaks, steps and rewinds leave a run bit-identical',
  async (machine) => {
    await fc.assert(
      fc.asyncProperty(fc.array(act, { minLength: 4, maxLength: 7 }), async (acts) => {
        const [straight, debugged] = [await started(machine), await started(machine)];
        for (const { line, blocked, cycles, meddling } of acts) {
          for (const lab of [straight, debugged]) {
            lab.setSpeed(1);
            lab.setInput('motor1.blocked', blocked ? 1 : 0);
            await lab.send(line);
          }
          straight.step(cycles);
          const end = straight.rig.card.cycle;
          const { card } = debugged.rig;
          for (const [kind, number] of meddling) {
            const watchPoints = kind === 'watch' ? [{ expression: 'P2' }, { expression: 'M1' }] : [];
            debugged.debug.configure({ breakpoints: BREAKPOINTS, watchPoints, onFaults: true });
            if (kind === 'seek') debugged.debug.seek(Math.max(card.cycle - number, debugged.debug.span.first));
            else if (kind !== 'watch') debugged.debug.step(kind, number % 2 ? taskOfSystem(1) : taskOfPlc('plc', 20));
            for (let stops = 0; stops < 5 && card.cycle < end; stops++) {
              debugged.step(end - card.cycle);
              await debugged.service('#1P ?? P3 RX:$C003');
            }
          }
          debugged.debug.configure({});
          debugged.debug.resume();
          while (card.cycle < end) debugged.step(end - card.cycle);
          if (stoppedTask(card) !== undefined) debugged.step(1);
          expect([card.cycle, fingerprint(debugged)]).toEqual([end, fingerprint(straight)]);
        }
      }),
      { seed: 8, numRuns: 4 },
    );
  },
);
