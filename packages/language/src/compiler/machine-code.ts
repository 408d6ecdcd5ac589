import { locate, type Problem, type SourceLine } from '../preprocessor/source';

const OPEN_COMPILED = /^OPEN *PLCC *(\d+)(?: *(?:CLEAR|CLR))?$/i;
const CLEAR = /^(?:CLEAR|CLR)$/i;
const CLOSE = /^(?:CLOSE|CLS)$/i;
const HEX_WORD = /^(?:\$[\dA-F]+|[\dA-F]{6}|\d+)$/i;
const PROGRAM_MEMORY_WRITE = /^W *P *:? *[$\d]/i;

function isHexWords(text: string): boolean {
  return text.split(/[ ,]+/).every((word) => word === '' || HEX_WORD.test(word));
}

/** How many lines from `at` on are a compiled PLC in the form of DSP56000 words. */
function compiledBlockLength(lines: readonly SourceLine[], at: number): number {
  const body = CLEAR.test(lines.at(at + 1)?.text ?? '') ? at + 2 : at + 1;
  let end = body;
  while (end < lines.length && isHexWords(lines[end].text)) end++;
  if (end === body) return 0;
  return end - at + (CLOSE.test(lines.at(end)?.text ?? '') ? 1 : 0);
}

/** Takes out the DSP56000 code that a real card's backup holds, and reports all of it in one warning. */
export function withoutMachineCode(lines: readonly SourceLine[]): { lines: SourceLine[]; problems: Problem[] } {
  const kept: SourceLine[] = [];
  const owners = new Set<string>();
  let first: SourceLine | undefined;
  for (let at = 0; at < lines.length;) {
    const line = lines[at];
    const plcc = OPEN_COMPILED.exec(line.text)?.[1];
    const length = plcc ? compiledBlockLength(lines, at) : Number(PROGRAM_MEMORY_WRITE.test(line.text));
    if (length === 0) {
      kept.push(line);
    } else {
      first ??= line;
      owners.add(plcc ? `PLCC ${plcc}` : 'WP commands');
    }
    at += Math.max(length, 1);
  }
  if (!first) return { lines: kept, problems: [] };
  const message =
    `Skipped ${lines.length - kept.length} lines of compiled machine code (${[...owners].join(', ')}), ` +
    'which this card cannot run. Download the source text of the compiled PLCs instead.';
  return { lines: kept, problems: [{ ...locate(first), severity: 'warning', message }] };
}
