// The soft hyphen is left out: it may be a minus sign or nothing at all, so the user has to say which.
const LOOK_ALIKES = {
  '"': '“”„‟″',
  "'": '‘’‚‛′',
  '-': '\u2010\u2011\u2012\u2013\u2014\u2015\u2212',
  '*': '×∗',
  '^': 'ˆ',
  '~': '˜∼',
  '..': '…',
};

const PLAIN = new Map(
  Object.entries(LOOK_ALIKES).flatMap(([plain, typeset]) => [...typeset].map((character) => [character, plain])),
);
/** The Executive drops tabs, so they may line up the arrows, before which the card allows no space. */
const TABS_BEFORE_ARROW = /(?<!\t)(\t+)->/g;
const UNUSUAL_SPACE = /[^\S ]|[\u200b-\u200f\u2060]/g;
/** With the ligatures, such as the one in #define, and the full-width forms. */
const TYPESET = new RegExp(`[${[...PLAIN.keys()].join('')}\\ufb00-\\ufb06\\uff01-\\uff5e]`, 'g');

/** Turns tabs, and what a PDF or word processor makes of spaces, quotes and dashes, into the plain characters. */
export function plainText(line: string): string {
  if (!/[^ -~]/.test(line)) return line;
  return line
    .replace(TABS_BEFORE_ARROW, '->$1')
    .replace(UNUSUAL_SPACE, ' ')
    .replace(TYPESET, (character) => PLAIN.get(character) ?? character.normalize('NFKC'));
}
