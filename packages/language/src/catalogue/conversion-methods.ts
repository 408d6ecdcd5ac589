import type { Choice } from './i-variables';

/** A set-up word after an entry's first. */
export interface ConversionParameter {
  readonly name: string;
  readonly summary: string;
  /** Empty for a pure number. */
  readonly units: string;
  readonly format: 'hex' | 'unsigned' | 'signed';
}

/** One kind of conversion-table entry. It takes one line, and one more for each parameter; its result is in the last. */
export interface ConversionMethod {
  /** Bits 20-23 of the first set-up word. */
  readonly code: number;
  readonly name: string;
  readonly summary: string;
  /** What bits 0-15 address: a channel's first word, or any word of that memory. */
  readonly source: 'channel' | 'X' | 'Y';
  /** The meanings of bits 16-19. */
  readonly modes: readonly Choice[];
  readonly parameters: readonly ConversionParameter[];
  /** A position is in 1/32 count, and a time base in the units of I10. */
  readonly result: 'position' | 'timeBase';
}

const SUM = 'added to the entry above';
const PLAIN: readonly Choice[] = [{ value: 0, name: 'Alone' }];
const SUMMING: readonly Choice[] = [...PLAIN, { value: 1, name: 'Added to the entry above' }];
const ANALOGUE: readonly Choice[] = [
  { value: 0, name: 'Signed' },
  { value: 1, name: `Signed, ${SUM}` },
  { value: 8, name: 'Unsigned' },
  { value: 9, name: `Unsigned, ${SUM}` },
];
const WHOLE_WORD: readonly Choice[] = [
  { value: 0, name: 'Bit 0 is one count' },
  { value: 1, name: `Bit 0 is one count, ${SUM}` },
  { value: 8, name: 'Bit 0 is 1/32 count' },
  { value: 9, name: `Bit 0 is 1/32 count, ${SUM}` },
  { value: 0xc, name: 'Bit 8 is one count' },
];
const BYTE_WIDE: readonly Choice[] = ['Low', 'Middle', 'High'].flatMap((byte, index) => [
  { value: 5 + index, name: `${byte} bytes of three words, bit 0 is one count` },
  { value: 0xd + index, name: `${byte} bytes of three words, bit 0 is 1/32 count` },
]);

const MASK: ConversionParameter = {
  name: 'Mask',
  summary: 'A 1 for each bit of the source that is in use. The highest tells the card where the source rolls over.',
  units: '',
  format: 'hex',
};
const MAX_CHANGE: ConversionParameter = {
  name: 'Largest change',
  summary: 'A bigger jump is followed at this rate, which rides out a bad reading. Set it above the top speed.',
  units: 'source bits per servo cycle',
  format: 'unsigned',
};
const SCALE: ConversionParameter = {
  name: 'Scale',
  summary: '131072 divided by the input frequency, in counts/ms, that is to mean 100%.',
  units: '',
  format: 'signed',
};

function encoder(code: number, name: string, summary: string): ConversionMethod {
  return { code, name, summary, source: 'channel', modes: SUMMING, parameters: [], result: 'position' };
}

function parallel(code: number, source: 'X' | 'Y', filtered: boolean): ConversionMethod {
  const what = source === 'Y' ? 'an absolute sensor on a parallel port' : "an X word, such as another entry's result";
  return {
    code,
    name: `Parallel ${source} word${filtered ? ', filtered' : ''}`,
    summary: `Takes the position from ${what}${filtered ? ', and limits how fast it may change' : ''}.`,
    source,
    modes: source === 'Y' ? [...WHOLE_WORD, ...BYTE_WIDE].sort((a, b) => a.value - b.value) : WHOLE_WORD,
    parameters: filtered ? [MASK, MAX_CHANGE] : [MASK],
    result: 'position',
  };
}

function triggered(code: number, stage: string, summary: string): ConversionMethod {
  return {
    code,
    name: `Triggered time base, ${stage}`,
    summary,
    source: 'channel',
    modes: PLAIN,
    parameters: [SCALE],
    result: 'timeBase',
  };
}

/** In order of code. $E is reserved: it takes one line and does nothing. */
export const CONVERSION_METHODS: readonly ConversionMethod[] = [
  encoder(0x0, 'Encoder with 1/T', 'Counts, with a fraction estimated from the time between them. The usual choice.'),
  {
    code: 0x1,
    name: 'Analogue input',
    summary: 'Takes a 16-bit ADC reading as a position, one count to the bit.',
    source: 'Y',
    modes: ANALOGUE,
    parameters: [],
    result: 'position',
  },
  parallel(0x2, 'Y', false),
  parallel(0x3, 'Y', true),
  {
    code: 0x4,
    name: 'Time base',
    summary: "Turns the speed of another entry's result into a feedrate override, for Ix93.",
    source: 'X',
    modes: SUMMING,
    parameters: [SCALE],
    result: 'timeBase',
  },
  {
    code: 0x5,
    name: 'Integrated analogue input',
    summary: 'Adds up a 16-bit ADC reading each servo cycle, so that a tachometer or joystick gives a position.',
    source: 'Y',
    modes: ANALOGUE.filter(({ name }) => !name.endsWith(SUM)),
    parameters: [
      { name: 'Bias', summary: 'The reading that is to mean standstill.', units: '1/256 bit', format: 'signed' },
    ],
    result: 'position',
  },
  parallel(0x6, 'X', false),
  parallel(0x7, 'X', true),
  encoder(
    0x8,
    'Encoder with flag interpolation',
    "Counts of an odd channel, with a fraction from the next channel's flag inputs.",
  ),
  triggered(0x9, 'frozen', 'Holds the time base at 0, so that a program can calculate its first move and wait.'),
  triggered(0xa, 'running', "Follows the encoder's speed, from the very count at which the trigger came."),
  triggered(0xb, 'armed', "Holds the time base at 0 until the channel's capture trigger, then changes to running."),
  encoder(0xc, 'Encoder, whole counts', 'Counts with no fraction.'),
  {
    code: 0xd,
    name: 'Exponential filter',
    summary: "Smooths another entry's result, such as a handwheel or a time-base master.",
    source: 'X',
    modes: PLAIN,
    parameters: [
      { ...MAX_CHANGE, summary: 'The fastest that the result may change. A position has 32 source bits to the count.' },
      { name: 'Gain', summary: '8388608 divided by the time constant in servo cycles.', units: '', format: 'unsigned' },
    ],
    result: 'position',
  },
  {
    ...encoder(
      0xf,
      'Sine encoder interpolator',
      'Splits each line of a sinusoidal encoder into 128 counts, with an ACC-51.',
    ),
    parameters: [
      {
        name: 'ADC address',
        summary: 'The first of the two words with the sine and cosine.',
        units: '',
        format: 'hex',
      },
    ],
  },
];
