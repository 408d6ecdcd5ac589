import { hexAddress } from '../conversion/entries';
import { askSettings, askStatus, askValue, askWords, type Sender, type Status } from '../operating/look';
import { signed24 } from '../words';
import { cause, hint, type Finding } from './finding';
import { ADDRESS_MASK } from './motor-facts';

const COMMANDED_TIME_BASE = 0x806;
const SYSTEM_BLOCK = 0xc0;
/** In the word after the commanded time base, whose low bits are Ix93. */
const FEED_HOLD = 1 << 22;
const FEEDRATE = 89;
const TIME_BASE_SLEW = 94;
const CRAWL_PERCENT = 5;

const PROGRAM_SLOTS = 0xe00;
const PLC_SLOTS = 0xf00;
const PLC_COUNT = 32;
const PLC_DISABLED = 1 << 22;

/** Jogs and homing keep the time of the motor's coordinate system, just as programs do. */
export async function timeBaseFindings(card: Sender, system: number): Promise<Finding[]> {
  const own = COMMANDED_TIME_BASE + SYSTEM_BLOCK * (system - 1);
  const [commanded, pointer] = await askWords(card, 'X', own, 2);
  const source = pointer & ADDRESS_MASK;
  const percent = await askValue(card, `&${system}%`);
  const fullSpeed = { label: 'Set 100% (a waiting move goes on)', command: `&${system}%100` };
  const findings: Finding[] = [];
  if (pointer & FEED_HOLD) {
    const remedy = 'H or CTRL-O has brought its time base to 0. R carries on, and A ends the move.';
    findings.push(cause('held', `&${system} is in a feed hold`, remedy));
  }
  if (source !== own) {
    if (signed24((await askWords(card, 'X', source))[0]) > 0) return findings;
    const remedy = `I${system}93 takes it from ${hexAddress(source)}, so moves go on only while that master turns forwards, and after its trigger if it has one. To use % again, set I${system}93=${hexAddress(own)}.`;
    findings.push(cause('externalTimeBase', `The external time base of &${system} is at a standstill`, remedy));
  } else if (commanded === 0) {
    const remedy = 'At %0 time stands still for its programs, jogs and homing. %100 is normal speed.';
    findings.push(cause('zeroOverride', `The feedrate override of &${system} is 0`, remedy, fullSpeed));
  } else if (percent === 0 && (await askValue(card, `I${system}${TIME_BASE_SLEW}`)) === 0) {
    const remedy = `With a slew rate I${system}${TIME_BASE_SLEW} of 0, it can never rise. Give it a rate.`;
    findings.push(cause('zeroSlew', `The time base of &${system} is stuck at 0`, remedy));
  } else if ((100 * commanded) / (await askValue(card, 'I10')) < CRAWL_PERCENT) {
    const title = `The feedrate override of &${system} is under ${CRAWL_PERCENT}%`;
    findings.push(hint('lowOverride', title, 'Its moves may be too slow to see.', fullSpeed));
  }
  return findings;
}

async function pointerFindings(card: Sender, system: number): Promise<Finding[]> {
  if (!(await card.send(`&${system}PC`)).error) return [];
  const slots = await askWords(card, 'X', PROGRAM_SLOTS, 2);
  const programs = slots.map((word) => word & ADDRESS_MASK).filter((number) => number !== 0);
  if (programs.length === 0) {
    const remedy = 'Download one, point to it with B and its number, and then send R.';
    return [cause('noProgram', 'The card holds no motion program', remedy)];
  }
  return [
    cause(
      'notPointed',
      `&${system} points to no program`,
      'Send B and its number, and then R. B is needed again after any motion program has been downloaded.',
      programs.length === 1
        ? { label: `Point to PROG ${programs[0]}`, command: `&${system}B${programs[0]}` }
        : undefined,
    ),
  ];
}

export async function programFindings(card: Sender, system: number, status: Status): Promise<Finding[]> {
  const findings = status('Running program') ? [] : await pointerFindings(card, system);
  if (status('Circle radius error')) {
    const remedy = `An arc's ends were further apart than its radius and I${system}96 allow. Correct the arc, and run it again.`;
    findings.push(cause('radiusError', `The program of &${system} stopped on a circle radius error`, remedy));
  } else if (status('Run-time error')) {
    const remedy =
      'The usual reasons are a missing label or subprogram, and moves too short to calculate in time. Correct it, and run it again.';
    findings.push(cause('runTimeError', `The program of &${system} stopped on a run-time error`, remedy));
  }
  if (status('Program hold') || status('End-of-block stop')) {
    const remedy = 'R carries on. A motor that was jogged meanwhile must first go back with J=.';
    findings.push(cause('parked', `The program of &${system} was stopped by / or \\`, remedy));
  }
  if ((await askSettings(card, system))[FEEDRATE] === 0) {
    const remedy = `With I${system}${FEEDRATE}=0, a program must give its own F or TM.`;
    findings.push(hint('zeroFeedrate', `The default feedrate of &${system} is 0`, remedy));
  }
  return findings;
}

async function plcFindings(card: Sender): Promise<Finding[]> {
  const slots = await askWords(card, 'Y', PLC_SLOTS, PLC_COUNT);
  const present = [...slots.keys()].filter((number) => (slots[number] & ADDRESS_MASK) !== 0);
  const disabled = present.filter((number) => slots[number] & PLC_DISABLED);
  const i5 = await askValue(card, 'I5');
  const permit = (number: number): number => (number === 0 ? 1 : 2);
  const blocked = present.filter((number) => !disabled.includes(number) && !(i5 & permit(number)));
  const findings: Finding[] = [];
  if (blocked.length > 0) {
    const needed = blocked.reduce((bits, number) => bits | permit(number), i5);
    const remedy = `It is enabled, but I5=${i5} does not permit it, so a move that it should start never comes. Set I5=${needed}.`;
    const fix = { label: 'Let it run', command: `I5=${needed}` };
    findings.push(cause('plcsOff', `I5 keeps PLC ${blocked.join(', ')} from running`, remedy, fix));
  }
  if (disabled.length > 0) {
    const remedy =
      'A PLC is disabled after it is downloaded. If it should start the move, send ENABLE PLC and its number.';
    findings.push(hint('plcDisabled', `PLC ${disabled.join(', ')} is disabled`, remedy));
  }
  return findings;
}

/** What is wrong with the card as a whole. */
export async function cardFindings(card: Sender): Promise<Finding[]> {
  const status = await askStatus(card, 'global');
  const findings = await plcFindings(card);
  const close = { label: 'Close it', command: 'CLOSE' };
  if (status('Rotary buffer open')) {
    const remedy = 'That is as it should be while a host streams a program. Otherwise, send CLOSE.';
    findings.unshift(hint('bufferOpen', 'The rotary buffer is open', remedy, close));
  } else if (status('Motion buffer open') || status('PLC buffer open')) {
    const remedy = 'Lines are stored in it and not carried out, and it cannot run until it gets its CLOSE.';
    const kind = status('PLC buffer open') ? 'PLC' : 'program';
    findings.unshift(cause('bufferOpen', `A ${kind} buffer was left open`, remedy, close));
  }
  return findings;
}
