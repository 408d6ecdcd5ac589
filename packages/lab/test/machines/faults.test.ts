import { machineReadings, READY_MACHINES } from '@pmac/simulator';
import { describe, expect, it } from 'vitest';
import { testRig } from '../test-rig';

function machine(name: string) {
  const card = testRig(name);
  card.wait(500);
  return { card, truth: (reading: string) => machineReadings(card.rig)[`motor1.${reading}`] };
}

const FATAL_FOLLOWING_ERROR = ';@until (M142=1) 2000';

describe('a fault on a servo axis', () => {
  it('a jam saturates the output and trips on following error, and the axis works once it is freed', () => {
    const { card, truth } = machine('bench');
    card.run(`;@set motor1.blocked 1\n#1J+\n;@until (M102=20480) 500\n${FATAL_FOLLOWING_ERROR}`);
    expect(truth('position')).toBe(0);
    card.run(';@set motor1.blocked 0\nJ=2000\n;@wait 1200');
    expect(truth('position')).toBeCloseTo(2, 2.5);
  });

  it('an amplifier fault lets the load coast to a stop against its friction', () => {
    const { card, truth } = machine('bench');
    card.run('#1J+\n;@wait 1000\n;@set motor1.ampFault 1');
    const from = truth('position');
    card.run(';@until (M143=1) 2\n;@wait 500');
    // 32 mm/s, with 10 N and a mean drag of about 1.1 N on 30 kg and a rotor worth 47.4 kg.
    expect(truth('position') - from).toBeCloseTo((1000 * 77.37 * 0.032 ** 2) / (2 * 11.05), 1.5);
    expect([truth('velocity'), truth('powered')]).toEqual([0, 0]);
  });

  it.each(['encoderReversed', 'phasesSwapped'])('%s runs away from the command and trips', (fault) => {
    const { card } = machine('bench');
    card.run(`;@set motor1.${fault} 1\n#1J=100\n${FATAL_FOLLOWING_ERROR}`);
    expect(Math.abs(card.value('M101'))).toBeGreaterThan(1900);
    expect(card.events().filter(({ kind }) => kind === 'trip')[0]).toMatchObject({ motor: 1 });
  });

  it('both of those together make a working axis that goes the other way', () => {
    const { card, truth } = machine('bench');
    card.run(';@set motor1.encoderReversed 1\n;@set motor1.phasesSwapped 1\n#1J=3000\n;@wait 1200');
    expect(truth('position')).toBeCloseTo(-3, 2.5);
  });

  it('a lost encoder lets the load run while the card sees it stand', () => {
    const { card, truth } = machine('bench');
    card.run(`;@set motor1.encoderLost 1\n#1J+\n${FATAL_FOLLOWING_ERROR}`);
    expect(card.value('M101')).toBe(0);
    expect(truth('velocity')).toBeGreaterThan(100);
  });

  it('open limit wiring allows no motion either way', () => {
    const { card, truth } = machine('bench');
    card.run(';@set motor1.limitsOpen 1\n;@wait 5\n;@expect (M131=1 AND M132=1)\n#1J+\n;@wait 300\nJ-\n;@wait 300');
    expect(truth('position')).toBeCloseTo(0, 2);
  });

  it('a limit stops the axis, but with its wiring swapped the axis hits the hard stop', () => {
    const { card, truth } = machine('bench');
    card.run('I122=200 #1J+\n;@until (M130=1) 5000\n;@wait 500');
    // 200 counts/ms stopped at 2 counts/ms².
    expect(truth('position')).toBeCloseTo(750 + 10, 0);
    card.run('J=700000\n;@wait 1500\n;@set motor1.limitsSwapped 1\nJ+\n' + FATAL_FOLLOWING_ERROR);
    expect(truth('position')).toBe(775);
  });

  it('a push is resisted by a current in proportion', () => {
    const { card, truth } = machine('bench');
    card.run(';@set motor1.force 600\n;@wait 1000');
    expect(truth('position')).toBeCloseTo(0, 2.5);
    const newtonsPerAmp = (0.16 * 2 * Math.PI) / 0.005;
    expect(Math.abs(truth('current') * newtonsPerAmp + 600)).toBeLessThanOrEqual(10);
  });

  it('too much gain runs away physically and trips', () => {
    const { card } = machine('bench');
    card.run(`I130=8000000 I131=0 #1J=100\n${FATAL_FOLLOWING_ERROR}\n;@wait 3000`);
    expect(Object.values(machineReadings(card.rig)).every(Number.isFinite)).toBe(true);
  });
});

describe('the emergency stop', () => {
  it('cuts the power of every amplifier, and each reports a fault', () => {
    const { card } = machine('bench');
    card.run('#1J+ #4J+\n;@wait 300\n;@set estop 1\n;@wait 500\n;@expect (M143=1 AND M439=0)');
    expect(machineReadings(card.rig)).toMatchObject({ 'motor1.velocity': 0, 'motor4.velocity': 0 });
    card.run(';@set estop 0\n&1A\n;@wait 50\n;@expect (M138=0 AND M438=0 AND M143=0)');
  });

  it('leaves the card to find out by following error, if the amplifiers say nothing', () => {
    const card = testRig({ ...READY_MACHINES.bench, io: { emergencyStopFaults: false } });
    card.run(`#1J+\n;@wait 300\n;@set estop 1\n${FATAL_FOLLOWING_ERROR}`);
    expect(card.value('M143')).toBe(0);
  });
});

describe('each special machine shows its own trouble:', () => {
  it('the vertical axis hangs on its brake when killed, and falls without it', () => {
    const { card, truth } = machine('vertical');
    card.run('#1K\n;@wait 500');
    expect(truth('position')).toBeCloseTo(0, 2);
    card.run(';@set motor1.brakeReleased 1\n;@wait 100');
    expect(truth('velocity') / ((-1000 * (294.2 - 10) * 0.1) / 77.37)).toBeCloseTo(0.97, 1.7);
  });

  it('the screw, closed on its motor, shows its pitch error and backlash', () => {
    const { card, truth } = machine('screw');
    const errorPassing = (jog: string, crossed: string) => {
      card.run(`#1${jog}\n;@wait 300\n;@until (M162/3072${crossed}50000) 5000`);
      return (truth('position') - truth('motorPosition')) * 1000;
    };
    card.run('#1K I103=$721\n;@wait 10\nJ/');
    const rising = errorPassing('J+', '>');
    card.wait(500);
    const falling = errorPassing('J-', '<');
    expect((rising + falling) / 2).toBeCloseTo(30, 0);
    // Each way, 16.6 N of friction also winds up the coupling, of 40 N/µm.
    expect(falling - rising).toBeCloseTo(12 + (2 * 16.6) / 40, 0);
  });

  it('the belt sings at its resonance with too much gain', () => {
    const { card, truth } = machine('belt');
    card.run('I130=I130*5 #1J=100\n;@wait 500');
    const twist = Array.from({ length: 904 }, () => (card.cycles(1), truth('motorPosition') - truth('position')));
    const hertz = twist.filter((now, k) => now > 0 && twist[k - 1] <= 0).length / 0.4;
    expect(hertz).toBeGreaterThan(240);
    expect(hertz).toBeLessThan(320);
  });

  it('the brushless motor does not run with two phases crossed', () => {
    const { card, truth } = machine('brushless');
    card.run(`;@set motor1.phasesSwapped 1\n#1J+\n${FATAL_FOLLOWING_ERROR}`);
    expect(Math.abs(truth('position'))).toBeLessThan(360);
  });

  it.each(['I181=$80C004 I174=0', 'I180=3 I173=4000 I174=12'])('the brushless motor phases with %s', (method) => {
    const { card } = machine('brushless');
    card.run(`${method} SAVE\n$$$\n;@wait 3500\n#1J=20000\n;@wait 2000`);
    expect(card.run('#1P')).toEqual(['20000']);
  });

  it('the spindle makes no steady torque without slip', () => {
    const speedAfter = (slipGain: number) => {
      const { card, truth } = machine('spindle');
      card.run(`;@wait 1000\nI178=${slipGain} #1O10\n;@wait 1500`);
      return (truth('velocity') * Math.PI) / 180;
    };
    // 4 N·m, less friction, on 0.05 kg·m².
    expect(speedAfter(5910) / (3.9 * (1 - Math.exp(-0.06)) * 500)).toBeCloseTo(1, 1.3);
    expect(speedAfter(1)).toBeLessThan(25);
  });

  it('the microstepper loses whole cycles in a jam, and the card does not know', () => {
    const { card, truth } = machine('microstepper');
    card.run('I122=4 #1J=8000\n;@wait 500\n;@set motor1.blocked 1\n;@wait 300\n;@set motor1.blocked 0\n;@wait 2000');
    const lostCycles = (8000 - truth('position') * 1600) / 256;
    expect(card.run('P')).toEqual(['8000']);
    expect(lostCycles).toBeCloseTo(5, 1);
  });

  it('the gantry racks and trips if one end moves alone', () => {
    const { card, truth } = machine('gantry');
    card.run(`#1J+\n;@until (M142=1 OR M242=1) 2000`);
    expect(truth('position')).toBeGreaterThan(15);
    expect(truth('position')).toBeLessThan(25);
  });
});
