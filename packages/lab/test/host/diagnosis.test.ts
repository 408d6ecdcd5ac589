import { diagnoseMotor, diagnoseSystem, type Finding } from '@pmac/host';
import { READY_MACHINES } from '@pmac/simulator';
import { expect, test } from 'vitest';
import { createLab, type Lab } from '../../src';
import { ask, labWith } from './helpers';

const PROGRAM = 'OPEN PROG 4 CLEAR\nLINEAR INC F50 X2\nCLOSE\n';
const READY = `${PROGRAM}&1B4\n`;
const PLC = 'OPEN PLC 3 CLEAR\nP1=P1+1\nCLOSE\n';

const sender = (lab: Lab) => ({ send: (line: string) => lab.service(line) });
const ids = (findings: Finding[]) => findings.map(({ id }) => id);
const bench = (text: string) => labWith(text, { machine: 'bench' });

/** Applies the offered fixes until none is left, and gives the findings that it dealt with. */
async function cure(lab: Lab, diagnose: () => Promise<Finding[]>) {
  const fixed: string[] = [];
  for (let [first] = await diagnose(); first?.fix && fixed.length < 5; [first] = await diagnose()) {
    expect((await lab.send(first.fix.command)).error).toBeUndefined();
    await lab.wait(300);
    fixed.push(first.id);
  }
  return fixed;
}

async function jogs(lab: Lab) {
  const before = Number(await ask(lab, '#1P'));
  await lab.service('#1J^200');
  await lab.wait(500);
  return Math.abs(Number(await ask(lab, '#1P')) - before - 200) < 10;
}

test.each([
  ['#1K I100=0', ['inactive', 'killed']],
  ['#1K', ['killed']],
  ['#1O0', ['openLoop']],
  [';@set motor1.ampFault 1\n;@wait 20\n;@set motor1.ampFault 0\n;@wait 5', ['amplifierFault']],
  [';@set motor1.blocked 1\n#1J+\n;@until (M142=1) 3000\n;@set motor1.blocked 0', ['followingError']],
  ['I157=100 I158=1\n;@set motor1.blocked 1\n#1J:100\n;@wait 2000\nI158=0\n;@set motor1.blocked 0', ['overheated']],
  [
    'I163=-16 I134=0\n;@set motor1.blocked 1\n#1J:100\n;@wait 900\nI163=4194304\n;@set motor1.blocked 0',
    ['integratedError'],
  ],
  ['I122=0', ['zeroJogSpeed']],
  ['&1%0\n;@wait 100', ['zeroOverride']],
  ['&1%1', ['lowOverride']],
  ['#1K I103=$730', ['pastTable', 'killed']],
  ['#1K I104=$729', ['timeBaseEntry', 'killed']],
  ['#1K WY:$72A,$680720,$FFFFFF I103=$72A', ['insideEntry', 'killed']],
])('after %j the fixes are for %j, and then the motor jogs', async (text, expected) => {
  const lab = await bench(text);
  expect(await cure(lab, () => diagnoseMotor(sender(lab), 1))).toEqual(expected);
  expect(await diagnoseMotor(sender(lab), 1)).toEqual([]);
  expect(await jogs(lab)).toBe(true);
});

test.each([
  ['I130=0', 'zeroGain', 'I130=0'],
  ['I169=0', 'zeroOutputLimit', 'I169=0'],
  ['#1K I108=0', 'zeroScale', 'I108=0'],
  [';@set motor1.limitsOpen 1\n;@wait 1', 'bothLimits', 'I125'],
  ['#1K\n;@set motor1.limitsOpen 1\n;@wait 1', 'bothLimits', 'I125'],
  ['I113=500\n#1J+\n;@wait 500', 'softwareLimit', 'J-'],
  ['I114=-500\n#1J-\n;@wait 500', 'softwareLimit', 'J+'],
  ['I113=0 I122=200\n#1J+\n;@until (M131=1) 20000', 'hardwareLimit', '-LIM input is high. Jog away with J-'],
  [';@set motor1.ampFault 1\n;@wait 10', 'faultInput', 'bit 23 of I125'],
  ['&1H', 'held', 'R carries on'],
  ['I193=$729', 'externalTimeBase', 'I193=$0806'],
  ['&1%0\n;@wait 2000\nI194=0\n&1%100', 'zeroSlew', 'I194'],
  ['I123=0', 'zeroHomingSpeed', 'I123'],
  ['I105=$724 I106=1 I107=0', 'zeroRatio', 'I107'],
  ['I105=$735 I106=1', 'pastTable', 'I105 is $0735'],
  ['#1K I103=$721', 'otherEncoder', 'encoder 2'],
  ['#1K I103=$770', 'outsideTable', 'I103 is $0770'],
  [';@set motor1.blocked 1\n#1J:200\n;@wait 300', 'stalled', 'jam'],
  ['OPEN PROG 4 CLEAR\nINC X9\nX9\nX9\nX9\nCLOSE\n&1B4R\n;@wait 5', 'inProgram', 'ERR001'],
  [PLC, 'plcDisabled', 'ENABLE PLC'],
])('after %j the motor has %s, whose remedy says %j', async (text, id, words) => {
  const findings = await diagnoseMotor(sender(await bench(text)), 1);
  expect(findings.find((finding) => finding.id === id)?.remedy).toContain(words);
});

test('no fix takes a protection away or guesses a gain', async () => {
  const lab = await bench('I130=0\n;@set motor1.limitsOpen 1\n;@set motor1.ampFault 1\n;@wait 10');
  const findings = await diagnoseMotor(sender(lab), 1);
  expect(ids(findings)).toEqual(['zeroGain', 'bothLimits', 'faultInput']);
  expect(findings.filter(({ fix }) => fix)).toEqual([]);
});

test('there is no offer to close a loop on dead feedback', async () => {
  const findings = await diagnoseMotor(sender(await bench('#1K I103=$730')), 1);
  expect(findings.map(({ id, fix }) => [id, fix?.command])).toEqual([
    ['pastTable', '#1K I103=$0720'],
    ['killed', undefined],
  ]);
});

test('a brushless motor is phased by the fix, and a failed search is named', async () => {
  const lab = await labWith('I180=0 I181=0 I173=3000 I174=20 SAVE\n$$$', { machine: 'brushless' });
  expect(await cure(lab, () => diagnoseMotor(sender(lab), 1))).toEqual(['notPhased']);
  expect(await jogs(lab)).toBe(true);

  lab.setInput('motor1.blocked', 1);
  await lab.send('#1$');
  await lab.wait(500);
  expect(ids(await diagnoseMotor(sender(lab), 1))).toEqual(['phasingError']);
});

test.each([
  [PROGRAM, ['notPointed']],
  [`${READY}${PROGRAM}`, ['notPointed']],
  [`${READY}#3K`, ['killed']],
  [`${READY}&1%0`, ['zeroOverride']],
  [`${READY}${PLC}I5=1 ENABLE PLC 3`, ['plcsOff']],
])('after %j the fixes are for %j, and then the program runs', async (text, expected) => {
  const lab = await bench(text);
  expect(await cure(lab, () => diagnoseSystem(sender(lab), 1))).toEqual(expected);
  expect((await lab.send('&1R')).error).toBeUndefined();
  await lab.wait(1000);
  expect(Math.abs(Number(await ask(lab, '#1P')) - 2000)).toBeLessThan(10);
  if (expected[0] === 'plcsOff') expect(await ask(lab, 'I5')).toEqual(['3']);
});

test.each([
  ['', 1, ['noProgram']],
  [`${PROGRAM}&2B4`, 2, ['noMotors']],
  [`${READY}#2J+\n;@wait 20`, 1, ['stillMoving']],
  [`${READY}I189=0`, 1, ['zeroFeedrate']],
  ['OPEN PROG 4 CLEAR\nGOTO 9\nCLOSE\n&1B4R\n;@wait 20', 1, ['runTimeError']],
  ['I13=5 I196=0.01\nOPEN PROG 4 CLEAR\nCIRCLE1 X10 Y0 R1\nCLOSE\n&1B4R\n;@wait 50', 1, ['radiusError']],
  ['I13=5\nOPEN PROG 4 CLEAR\nF5 X50\nCLOSE\n&1B4R\n;@wait 200\n\\\n;@wait 1500', 1, ['parked']],
])('after %j &%d has %j', async (text, system, expected) => {
  expect(ids(await diagnoseSystem(sender(await bench(text)), system))).toEqual(expected);
});

test.each(['OPEN PROG 7', 'OPEN PLC 7'])('%s with no CLOSE is found, and left as it was', async (line) => {
  const lab = await bench('');
  await lab.send(line);
  expect(await cure(lab, () => diagnoseMotor(sender(lab), 1))).toEqual(['bufferOpen']);
  await lab.send('P1=5');
  expect(lab.peek('P1')).toBe(5);
});

test.each(Object.keys(READY_MACHINES).filter((name) => name !== 'ideal'))(
  'nothing is wrong with motor 1 of the %s machine, and looking changes nothing',
  async (machine) => {
    const lab = createLab({ machine });
    await lab.wait(600);
    const memory = () => [lab.rig.card.cycle, lab.rig.card.x.join(), lab.rig.card.y.join()];
    const before = memory();
    expect(await diagnoseMotor(sender(lab), 1)).toEqual([]);
    expect(memory()).toEqual(before);
  },
);
