import { I_VARIABLES } from '@pmac/language';
import { hexAddress } from '../conversion/entries';
import { cause, hint, type Finding, type Fix } from './finding';
import { ADDRESS_MASK, IX, variable, type MotorFacts } from './motor-facts';

// In Ix25.
const LIMITS_IGNORED = 1 << 17;
const FAULT_IGNORED = 1 << 20;
const FAULT_IS_HIGH = 1 << 23;
// In the flag word.
const MINUS_LIMIT_INPUT = 1 << 21;
const PLUS_LIMIT_INPUT = 1 << 22;
const FAULT_INPUT = 1 << 23;
/** Ix11 is in sixteenths of a count. */
const SIXTEENTHS = 16;
/** A motor that stands this many counts from where it should be is not just resting on its friction. */
const STALLED_COUNTS = 50;

const closeLoop = ({ motor }: MotorFacts): Fix => ({ label: 'Close the loop', command: `#${motor}J/` });

export function inactive(facts: MotorFacts): Finding {
  const name = variable(facts, 0);
  return cause(
    'inactive',
    `Motor ${facts.motor} is not activated`,
    `With ${name}=0 the card ignores it. Set ${name}=1, and then close its loop. If it is not needed, keep it out of any coordinate system (#${facts.motor}->0).`,
    { label: 'Activate it', command: `${name}=1` },
  );
}

function amplifierFault(facts: MotorFacts): Finding | undefined {
  const { motor, ix, flags, status } = facts;
  const mode = ix[IX.flags];
  if (!(mode & FAULT_IGNORED) && !(flags & FAULT_INPUT) === !(mode & FAULT_IS_HIGH)) {
    return cause(
      'faultInput',
      `The amplifier of motor ${motor} reports a fault`,
      `The card kills the motor while this lasts. Check the amplifier's power and the emergency stop. If the amplifier is sound, bit 23 of ${variable(facts, IX.flags)} has the wrong polarity.`,
    );
  }
  if (!status('Amplifier fault') || status('I²T fault')) return undefined;
  const title = `An amplifier fault killed motor ${motor}`;
  return cause('amplifierFault', title, 'The fault has gone, so J/ enables the motor again.', closeLoop(facts));
}

function trip(facts: MotorFacts): Finding | undefined {
  const { motor, status, ix } = facts;
  if (status('I²T fault')) {
    const remedy = `Its output stayed above I${motor}57 for longer than I${motor}58 allows. Look for a jam or too heavy a load, then close the loop.`;
    return cause('overheated', `I²T protection killed motor ${motor}`, remedy, closeLoop(facts));
  }
  if (status('Integrated following error')) {
    const remedy = `The integrator reached the limit set by a negative I${motor}63. Look for a jam or lost feedback, then close the loop.`;
    return cause('integratedError', `An integrated following error killed motor ${motor}`, remedy, closeLoop(facts));
  }
  if (!status('Fatal following error')) return undefined;
  return cause(
    'followingError',
    `A fatal following error killed motor ${motor}`,
    `It got more than ${ix[IX.fatalError] / SIXTEENTHS} counts (${variable(facts, IX.fatalError)}) from its commanded position. The usual reasons are a jam, reversed or lost feedback, poor tuning, and too fast a move. Remove the reason, then close the loop.`,
    closeLoop(facts),
  );
}

function loopOpen(facts: MotorFacts): Finding | undefined {
  const { motor, status, ix } = facts;
  if (!status('Open loop')) return undefined;
  if (status('Amplifier enabled')) {
    const remedy = 'An O command or a phasing search holds its output. A program needs the loop closed, which J/ does.';
    return cause('openLoop', `Motor ${motor} is in open loop`, remedy, closeLoop(facts));
  }
  // No status bit says that a motor has been phased, but one that has homed must have been.
  if (status('Commutated') && ix[IX.slipGain] === 0 && !status('Home complete')) {
    return cause(
      'notPhased',
      `Motor ${motor} is killed, and may not be phased`,
      `The card commutates it, so after each reset it needs #${motor}$ before its loop will close. If it has had that, J/ is enough.`,
      { label: 'Phase it (it may move a little)', command: `#${motor}$` },
    );
  }
  const remedy = 'Its amplifier is off, as it is after a reset or a kill. J/ or any jog enables it; a program cannot.';
  return cause('killed', `Motor ${motor} is killed`, remedy, closeLoop(facts));
}

function phasingError({ motor, status }: MotorFacts): Finding | undefined {
  if (!status('Phasing error')) return undefined;
  return cause(
    'phasingError',
    `Motor ${motor} is not phased: its search failed`,
    `The rotor must be free to turn, and off its limits. Check the search's output and time (I${motor}73, I${motor}74) and the wiring, then send #${motor}$ again.`,
    { label: 'Search again (it may move a little)', command: `#${motor}$` },
  );
}

/** The status bits are frozen while a motor is killed, so the inputs and the position are looked at instead. */
function limits(facts: MotorFacts): Finding[] {
  const { motor, ix, position } = facts;
  const flagsName = variable(facts, IX.flags);
  const inputs = ix[IX.flags] & LIMITS_IGNORED ? 0 : facts.flags;
  if (inputs & MINUS_LIMIT_INPUT && inputs & PLUS_LIMIT_INPUT) {
    const remedy = `That is how inputs with nothing wired to them read. Check the switches' cable, and that ${flagsName} points to the right flags (now ${hexAddress(ix[IX.flags] & ADDRESS_MASK)}). Only for an axis with no switches, set bit 17 of ${flagsName}.`;
    return [cause('bothLimits', `Both limit inputs of motor ${motor} are tripped`, remedy)];
  }
  const ends = [
    { end: 'positive', sign: 1, away: 'J-', input: MINUS_LIMIT_INPUT, pin: '-LIM', digits: IX.positiveLimit },
    { end: 'negative', sign: -1, away: 'J+', input: PLUS_LIMIT_INPUT, pin: '+LIM', digits: IX.negativeLimit },
  ];
  return ends.flatMap(({ end, sign, away, input, pin, digits }) => {
    if (inputs & input) {
      const remedy = `Its ${pin} input is high. Jog away with ${away}. If the load is at the other end, the two switches are swapped.`;
      return cause('hardwareLimit', `Motor ${motor} is on its ${end} limit switch`, remedy);
    }
    if (ix[digits] === 0 || sign * (position - ix[digits]) <= 0) return [];
    const remedy = `It is at ${position} counts and ${variable(facts, digits)} is ${ix[digits]}. Jog away with ${away}. If it has not been homed, the limit is measured from the wrong zero.`;
    return cause('softwareLimit', `Motor ${motor} is past its ${end} software limit`, remedy);
  });
}

const ZERO_SETTINGS = [
  {
    id: 'zeroGain',
    digits: IX.gain,
    lacks: 'proportional gain',
    remedy: 'the loop puts out nothing. Kill the motor, enter a low gain and tune upwards.',
  },
  {
    id: 'zeroScale',
    digits: IX.positionScale,
    lacks: 'position scale factor',
    remedy: 'the loop cannot see its error. Kill the motor and set it again; the usual value is 96.',
  },
  {
    id: 'zeroOutputLimit',
    digits: IX.outputLimit,
    lacks: 'output range',
    remedy: 'its output is held at nothing. Kill the motor and set what the amplifier may take, where 32767 is 10 V.',
  },
];

function zeroSettings(facts: MotorFacts): Finding[] {
  const { motor, ix } = facts;
  const findings = ZERO_SETTINGS.filter(({ digits }) => ix[digits] === 0).map(({ id, digits, lacks, remedy }) =>
    cause(id, `Motor ${motor} has no ${lacks}`, `With ${variable(facts, digits)}=0 ${remedy}`),
  );
  const speeds = [
    { id: 'zeroJogSpeed', digits: IX.jogSpeed, move: 'jog', weigh: cause },
    { id: 'zeroHomingSpeed', digits: IX.homingSpeed, move: 'homing', weigh: hint },
  ];
  for (const { id, digits, move, weigh } of speeds.filter(({ digits }) => ix[digits] === 0)) {
    const name = variable(facts, digits);
    const command = `${name}=${I_VARIABLES[100 * motor + digits].default}`;
    const remedy = `Set ${name} to a speed in counts/ms.`;
    findings.push(weigh(id, `The ${move} speed of motor ${motor} is 0`, remedy, { label: 'Use the default', command }));
  }
  if (facts.status('Following enabled') && ix[IX.masterScale] === 0) {
    const remedy = `Set ${variable(facts, IX.masterScale)}: the ratio is that over ${variable(facts, IX.positionScale)}.`;
    findings.push(hint('zeroRatio', `Motor ${motor} follows its master at a ratio of 0`, remedy));
  }
  return findings;
}

function stalled({ motor, status, velocity, followingError, output }: MotorFacts): Finding | undefined {
  if (status('Open loop') || velocity !== 0 || output === 0 || Math.abs(followingError) < STALLED_COUNTS)
    return undefined;
  return cause(
    'stalled',
    `Motor ${motor} is being driven, but its feedback stands still`,
    `It is ${Math.abs(followingError)} counts out, with an output of ${output} bits. Look for a jam, an emergency stop, a cut encoder cable, an I${motor}02 that points to the wrong DAC, or too low a gain. Kill it first, or it will jump when it comes free.`,
    { label: 'Kill it', command: `#${motor}K` },
  );
}

/** What is wrong with an activated motor, after what is wrong with its feedback. */
export function motorFindings(facts: MotorFacts, feedback: readonly Finding[]): Finding[] {
  const setUp = [...feedback, ...zeroSettings(facts)];
  // Each of these leaves the loop open, so only the most telling one is named.
  const open = amplifierFault(facts) ?? trip(facts) ?? phasingError(facts) ?? loopOpen(facts);
  // A loop that cannot hold the motor would let it fall or run away, so there is no offer to close it.
  const cannotHold = setUp.some(({ id, weight }) => weight === 'cause' && id !== 'zeroJogSpeed');
  const stopped = open && cannotHold ? { ...open, fix: undefined } : (open ?? stalled(facts));
  return [...setUp, ...limits(facts), ...(stopped ? [stopped] : [])];
}
