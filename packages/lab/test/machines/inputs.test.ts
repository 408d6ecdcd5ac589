import { createRig, machineInputs, machineReadings, READY_MACHINES, setMachineInput, stateHash } from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import { testRig } from '../test-rig';

const CABINET = {
  ...READY_MACHINES.bench,
  axes: READY_MACHINES.bench.axes.slice(0, 1),
  setup: '',
  io: {
    boards: [
      { type: 'acc14', name: 'rack', number: 2 },
      { type: 'acc18', name: 'wheels', address: 8 },
      { type: 'acc34', name: 'remote', address: 16 },
    ],
    points: [
      { point: 'mi3', name: 'doorShut', start: true },
      { point: 'remote.out31', name: 'pump' },
      {
        point: 'rack.in25',
        name: 'noPressure',
        follows: { type: 'output', output: 'pump', delay: 100, inverted: true },
      },
    ],
    analogInputs: [{ channel: 2, name: 'tension', start: 2.5 }],
    selector: 1,
    handwheel: {},
    wiper: { start: 1 },
  },
};

describe('the inputs of a machine', () => {
  it('start as described, and answer to a place or a name in any case', () => {
    const card = testRig(CABINET);
    card.run('M19->Y:$FFC2,0,8 M5->Y:$C007,8,16,S\n;@wait 1\n;@expect (M19=4 AND M5=8192)');
    card.run(';@set MI1 1\n;@set doorshut 0\n;@set tension -10\n;@wait 1');
    expect(card.run('M19 M5')).toEqual(['1', '-32768']);
  });

  it('reach the card through each kind of board', () => {
    const card = testRig(CABINET);
    card.run('M1->Y:$FFD8,0,24 M2->TWD:8,0,3 M3->TWS:17');
    card.run(';@set rack.portA 70000\n;@set rack.in0 1\n;@set remote.inputs 2147483649');
    card.run(';@set wheels.digit0 4\n;@set wheels.digit1 0\n;@set wheels.digit2 9');
    expect(card.run('M1 M2 M3')).toEqual(['70001', '409', '2147483649']);
  });

  it('answer an output after their delay, and ignore a shorter pulse', () => {
    const card = testRig(CABINET);
    card.run('M1->TWS:22 M2->Y:$FFD9,1\nM1=$80000000\n;@wait 90\nM1=0\n;@wait 50\n;@expect (M2=1)');
    card.run('M1=$80000000\n;@wait 98\n;@expect (M2=1)\n;@wait 3\n;@expect (M2=0)');
    expect(machineReadings(card.rig)).toMatchObject({ pump: 1, noPressure: 0, 'remote.out30': 0 });
  });

  it('give an interlock its answers, unless a switch sticks', () => {
    const card = testRig('web');
    card.run(';@wait 1\n;@expect (M11=0 AND M12=1 AND M18=1)\nM1=1\n;@until (M11=1) 41\nM1=0\n;@until (M11=0) 26');
    card.run('#2J=-5000\n;@until (M12=0) 500');
    expect(card.value('M201')).toBeCloseTo(-1000, -1.7);
    card.run(';@set clamped.stuck 1\nM1=1\n;@set estop 1\n;@wait 200');
    expect(card.run('M11 M18')).toEqual(['0', '0']);
  });

  it('spin a master, turn the handwheel and set the wiper', () => {
    const web = testRig('web');
    web.run(';@set master1.speed 320\n;@wait 200\nP1=M401\n;@wait 1000');
    expect(web.value('M401-P1')).toBeCloseTo(32000, -1.7);
    const card = testRig(CABINET);
    card.run('M1->X:$C005,0,24,S M2->X:$C00D,0,24,S I915=4\n;@set handwheel.angle -90\n;@wait 1000');
    expect(card.value('M1')).toBe(-100);
    expect(card.value('M2')).toBeCloseTo(25000, -1.7);
  });

  it('work the control panel and the re-initialization jumper', () => {
    const card = testRig('bench');
    card.run('I2=0\n;@set panel.selector 2\n;@wait 5\n;@set panel.jogPlus 1\n;@until (M201>1000) 500');
    card.run(';@set panel.jogPlus 0\n;@until (M240=1) 500\n;@set reinitializeJumper 1\n;@set panel.reset 1');
    expect(card.value('I130')).toBe(2000);
    card.run(';@set reinitializeJumper 0\n;@set panel.reset 1');
    expect(card.value('I130')).toBe(113000);
  });

  it.each([READY_MACHINES.screw, READY_MACHINES.vertical, READY_MACHINES.web, CABINET])(
    'of $name are all listed, and read back as they were set',
    (machine) => {
      const rig = createRig(machine);
      const valueOf = (wanted: string) => machineInputs(rig).find(({ name }) => name === wanted).value;
      for (const { name, most } of machineInputs(rig).filter(({ name }) => name !== 'panel.reset')) {
        setMachineInput(rig, name, most);
        expect([name, valueOf(name)]).toEqual([name, most]);
      }
    },
  );

  it.each([
    ['motor1.blokced', 1, 'The machine has no input "motor1.blokced". Did you mean "motor1.blocked"?'],
    ['motor1.jam', 1, 'It has motor1.force, motor1.blocked, motor1.ampFault, '],
    ['motor3.blocked', 1, 'It has 1 axis.'],
    ['coffee', 1, 'It has motor1.*, handwheel.*, wiper, estop, mi1, '],
    ['pump', 1, '"pump" is an output, which only the card can set.'],
    ['mi1', 2, 'mi1 must be 0 or 1, not 2.'],
    ['wheels.digit3', 1.5, 'wheels.digit3 must be a whole number from 0 to 9, not 1.5.'],
    ['motor1.force', NaN, 'motor1.force must be a number from -1000000 to 1000000 N, not NaN.'],
  ])('refuse %s %d, and nothing changes', (name, value, message) => {
    const rig = createRig(CABINET);
    const before = stateHash(rig);
    expect(() => setMachineInput(rig, name, value)).toThrow(message);
    expect(stateHash(rig)).toBe(before);
  });
});

describe('a set-up text', () => {
  it('may have any line ends, tabs and comments', () => {
    const setup = '\uFEFFI130=5\t; µm\r\n\r\nOPEN PLC 1 CLEAR\rSEND "a;b" ; says\nCLOSE';
    const card = testRig({ ...CABINET, setup });
    expect(card.run('I130 LIST PLC 1').slice(0, 2)).toEqual(['5', expect.stringContaining('"a;b"')]);
  });

  it('with a bad line is refused with its number, and the running machine keeps its memory', () => {
    const buffer = new SharedArrayBuffer(2 * 65536 * 4);
    const running = createRig(READY_MACHINES.bench, buffer);
    const before = stateHash(running);
    const bad = { ...CABINET, setup: '; gains\nI130=5\nI131=(' };
    expect(() => createRig(bad, buffer)).toThrow('setup line 3 was refused: ERR003');
    expect(stateHash(running)).toBe(before);
  });
});

it('an output can start on, until a program turns it off', () => {
  const boards = [{ type: 'acc14', name: 'rack', number: 1 }];
  const points = ['mo3', 'rack.out25'].map((point) => ({ point, start: true }));
  const card = testRig({ ...READY_MACHINES.ideal, io: { boards, points } });
  expect(card.run('M9->Y:$FFC2,8,8 M10->Y:$FFD1,24\nM9..10\nM9=0 M10=0\nM9..10')).toEqual(['4', '2', '0', '0']);
});
