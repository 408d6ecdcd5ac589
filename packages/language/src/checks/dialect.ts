import { isValidAnywhere } from '../preprocessor/validity';
import { locate, type Problem, type SourceLine } from '../preprocessor/source';
import { MAX_LINE_LENGTH } from '../syntax/parse-line';

interface Sign {
  readonly family: 'Turbo PMAC' | 'Power PMAC';
  readonly pattern: RegExp;
  /** Follows the text that matched. */
  readonly reason: string;
  /** Set where this card would accept the line, and do something senseless. */
  readonly evenIfValid?: boolean;
}

function power(pattern: RegExp, reason: string): Sign {
  return { family: 'Power PMAC', pattern, reason };
}

function turbo(pattern: RegExp, reason: string, evenIfValid = false): Sign {
  return { family: 'Turbo PMAC', pattern, reason, evenIfValid };
}

const ABOVE_1023 = '0*(?:102[4-9]|10[3-9]\\d|1[1-9]\\d\\d|[2-7]\\d{3}|8[01]\\d\\d)(?!\\d)';

const SIGNS: readonly Sign[] = [
  power(
    /\b(?:(?:Motor|Coord|Gate\w{1,2}|EncTable|CompTable|Plc|Acc\w{1,6}|ECAT)\[\w*\]|Sys|Gather|Ldata)\.[A-Z]\w*/i,
    'is a named data structure',
  ),
  power(/^(?:global|csglobal|ptr|local) +[A-Z_]\w*/i, 'declares a named variable'),
  power(/\bOPEN +SUBPROG\b/i, 'opens a subprogram'),
  power(/^[{}]$|(?<=\)) ?\{$/, 'marks a block with braces, where this card has ENDIF and ENDWHILE'),
  turbo(
    new RegExp(`(?<![A-Z_]{2})[IPQM](?:\\d+\\.\\.)?${ABOVE_1023}`, 'i'),
    "is above this card's last variable, 1023",
  ),
  turbo(/#0*(?:9|[12]\d|3[0-2])(?!\d)/, "is above this card's last motor, 8"),
  turbo(/(?<=^|"|ADDRESS ?)&0*(?:9|1[0-6])(?!\d)/i, "is above this card's last coordinate system, 8"),
  turbo(/[XYDLPF]:? ?\$0*[1-7][\dA-F]{4}\b/i, "is above this card's last address, $FFFF"),
  turbo(/\bI[1-8](?:02|25|83) ?= ?\$0?7[89AB][0-3][\dA-F]{2}\b/i, 'points to a Turbo servo chip', true),
  turbo(/\b[IPQM]\d+, ?\d+(?:, ?\d+)? ?=/i, 'sets variables by count and step'),
  turbo(/\bOPEN ?(?:FORWARD|FWD|INVERSE|INV)\b|#\d-> ?I$/i, 'belongs to kinematic programs'),
  turbo(/\bMS(?:R|W|CLRF|SAVE)? ?\d+, ?M?I\d+/i, 'addresses a MACRO station'),
  turbo(/\b(?:DEF(?:INE)?|DEL(?:ETE)?) ?CCBUF(?:FER)?\b|\bDEL(?:ETE)? ?ALL\b/i, 'is a Turbo command'),
  turbo(/\b(?:NOFRAX|FSAVE|CC3|CID|CMD[SPRA]|COMMAND[SPRA]|SEND[RA])\b/i, 'is a Turbo command'),
  turbo(/^##\d|\bCLOSE ALL\b/i, 'is a Turbo command'),
];

function anyOf(signs: readonly Sign[]): RegExp {
  return new RegExp(signs.map(({ pattern }) => pattern.source).join('|'), 'i');
}

// One search rules out nearly every line of a long backup.
const ANY_SIGN = anyOf(SIGNS);
const ANY_POWER_SIGN = anyOf(SIGNS.filter(({ family }) => family === 'Power PMAC'));

export interface Foreign {
  readonly problem: Problem;
  /** False when one line of Turbo text is all the evidence, which a slip could be too. */
  readonly certain: boolean;
}

function signIn({ kind, text }: SourceLine, wanted: RegExp): Sign | undefined {
  if (kind !== 'code' || text.length > MAX_LINE_LENGTH || !wanted.test(text)) return undefined;
  const sign = SIGNS.find(({ pattern }) => pattern.test(text));
  return sign?.evenIfValid || !isValidAnywhere(text) ? sign : undefined;
}

function describe(line: SourceLine, { family, pattern, reason }: Sign): Problem {
  const { 0: found, index } = pattern.exec(line.text) ?? { 0: line.text, index: 0 };
  const message = `This looks like a file for ${family}: "${found}" ${reason}. Only the original, non-Turbo PMAC is emulated.`;
  return { ...locate(line, index, index + found.length), severity: 'error', message };
}

/** Power PMAC shares Turbo's wide numbers, so its own signs are looked for to the end. */
export function findForeign(lines: readonly SourceLine[]): Foreign | undefined {
  let first: Problem | undefined;
  let certain = false;
  for (const line of lines) {
    const sign = signIn(line, certain ? ANY_POWER_SIGN : ANY_SIGN);
    if (sign?.family === 'Power PMAC') return { problem: describe(line, sign), certain: true };
    if (!sign) continue;
    certain = first !== undefined;
    first ??= describe(line, sign);
  }
  return first && { problem: first, certain };
}

/** Names a file that was written for a Turbo or Power PMAC, at the first line that shows it. */
export function detectDialect(lines: readonly SourceLine[]): Problem | undefined {
  return findForeign(lines)?.problem;
}
