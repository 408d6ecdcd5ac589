const UNUSUAL = /[^ -~]/g;

// The soft hyphen is left out: it may be a minus sign or nothing at all, so the user has to say which.
const TYPESET: readonly (readonly [RegExp, string])[] = [
  [/[\s\u200b-\u200f\u2060]/, ' '],
  [/[“”„‟″]/, '"'],
  [/[‘’‚‛′]/, "'"],
  [/[\u2010-\u2015\u2212]/, '-'],
  [/[×∗]/, '*'],
  [/[ˆ]/, '^'],
  [/[˜∼]/, '~'],
  [/…/, '..'],
];

const LIGATURE_OR_FULL_WIDTH = /[\ufb00-\ufb06\uff01-\uff5e]/;

function plainCharacter(character: string): string {
  if (character === '\t') return ' ';
  if (LIGATURE_OR_FULL_WIDTH.test(character)) return character.normalize('NFKC');
  return TYPESET.find(([pattern]) => pattern.test(character))?.[1] ?? character;
}

/** Turns tabs, and what a PDF or word processor makes of spaces, quotes and dashes, into the plain characters. */
export function plainText(line: string): string {
  return line.replace(UNUSUAL, plainCharacter);
}
