import { askStatus, systemOf, type Sender } from '../operating/look';
import { MOTORS } from '../queries';
import { feedbackFindings } from './feedback';
import { cause, hint, type Finding } from './finding';
import { inactive, motorFindings } from './motor';
import { readMotorFacts, type MotorFacts } from './motor-facts';
import { cardFindings, programFindings, timeBaseFindings } from './system';

async function ownFindings(card: Sender, facts: MotorFacts): Promise<Finding[]> {
  if (!facts.status('Activated')) return [inactive(facts)];
  return motorFindings(facts, await feedbackFindings(card, facts));
}

function causesFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => Number(a.weight === 'hint') - Number(b.weight === 'hint'));
}

/** Why a motor will not jog or home. It sends only queries, and leaves the connection's `#` and `&` changed. */
export async function diagnoseMotor(card: Sender, motor: number): Promise<Finding[]> {
  const facts = await readMotorFacts(card, motor);
  const system = systemOf(facts.status);
  // A motor in no coordinate system keeps the time of the first.
  const findings = [...(await ownFindings(card, facts)), ...(await timeBaseFindings(card, system || 1))];
  if (system !== 0 && (await askStatus(card, 'system', system))('Running program')) {
    const remedy = 'Until it ends, the card refuses jogs and homing with ERR001. Wait for it, or abort it with A.';
    findings.push(hint('inProgram', `Motor ${motor} belongs to the program that &${system} is running`, remedy));
  }
  return causesFirst([...findings, ...(await cardFindings(card))]);
}

/** Why a coordinate system will not run its program. It sends only queries, as `diagnoseMotor` does. */
export async function diagnoseSystem(card: Sender, system: number): Promise<Finding[]> {
  const status = await askStatus(card, 'system', system);
  const findings: Finding[] = [];
  let members = 0;
  for (const motor of MOTORS) {
    if (systemOf(await askStatus(card, 'motor', motor)) !== system) continue;
    members++;
    const facts = await readMotorFacts(card, motor);
    findings.push(...(await ownFindings(card, facts)));
    const isMoving = !facts.status('Open loop') && !facts.status('Desired velocity zero');
    if (facts.status('Activated') && isMoving && !status('Running program')) {
      const remedy = 'R is refused with ERR011 until every motor is at rest. Wait for it, or stop it with J/ or A.';
      findings.push(hint('stillMoving', `Motor ${motor} is still moving`, remedy));
    }
  }
  if (members === 0) {
    const remedy = `Give it one with an axis definition, such as &${system} #1->1000X.`;
    findings.push(cause('noMotors', `&${system} has no motors`, remedy));
  }
  return causesFirst([
    ...findings,
    ...(await timeBaseFindings(card, system)),
    ...(await programFindings(card, system, status)),
    ...(await cardFindings(card)),
  ]);
}
