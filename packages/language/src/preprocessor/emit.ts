import { splitComment } from './comments';
import { expandGluedNames } from './glued-names';
import { SourceRefusal } from './limits';
import type { Expansion } from './macros';
import { warn, within, type Reading } from './reading';
import { locate, type SourceLine } from './source';
import { isTestDirective } from './test-directive';

const CONTROL_LINE = /^\^[a-z]$/i;
const CONTROL_CHARACTER = /[\0-\x1f\x7f]/;

function toLine({ place }: Reading, kind: SourceLine['kind'], { text, replacements }: Expansion): SourceLine {
  return { kind, text, file: place.file, line: place.line, column: place.column, replacements };
}

function emit(reading: Reading, line: SourceLine): void {
  for (const { macro, sourceStart } of line.replacements ?? []) {
    if (macro !== undefined) reading.uses.push({ name: macro, ...within(reading, sourceStart, macro.length) });
  }
  // An empty macro can leave nothing of a line.
  if (line.text.trim() !== '') reading.lines.push(line);
}

function refuseControlCharacters(line: SourceLine): void {
  const at = line.text.search(CONTROL_CHARACTER);
  if (at < 0) return;
  const name = `^${String.fromCharCode(line.text.charCodeAt(at) ^ 0x40)}`;
  const remedy = CONTROL_LINE.test(name) ? `To send it, write ${name} on a line of its own.` : 'Delete it.';
  const message = `The line holds the control character ${name}, which the card would act on at once. ${remedy}`;
  throw new SourceRefusal(message, locate(line, at, at + 1));
}

export function emitCode(reading: Reading, code: string, afterSemicolon: SourceLine['afterSemicolon']): void {
  const expansion = reading.table.expand(code);
  let line = toLine(reading, 'code', expansion);
  refuseControlCharacters(line);

  const glued = expandGluedNames(expansion, reading.table);
  for (const { name, at, word } of glued?.names ?? []) {
    const message = `"${word}" is not defined, so the macro ${name} was replaced inside it. Check that this is meant.`;
    warn(reading, message, locate(line, at, at + name.length));
  }
  if (glued) line = toLine(reading, 'code', glued.expansion);

  if (CONTROL_LINE.test(line.text)) line = { ...line, kind: 'control', text: line.text.toUpperCase() };
  emit(reading, afterSemicolon ? { ...line, afterSemicolon } : line);
}

/** Passes on a comment that is a `;@` line. `comment` is what follows the `;`, from `column` on. */
export function emitDirective(reading: Reading, comment: string, column: number, followsCode: boolean): void {
  const word = /^@ *([a-z]+)/i.exec(comment);
  if (!word) return;
  // A misspelt ;@expect must not pass unnoticed, but after code or a space, as in `;@ full speed`, this is prose.
  if (!isTestDirective(word[1]) && (followsCode || comment[1] === ' ')) return;

  const start = word[0].length - word[1].length;
  const code = splitComment(comment.slice(start), false).code.trimEnd();
  reading.place = { ...reading.place, column: column + start, endColumn: column + start + code.length };
  // The word is masked, so that a macro of the same name leaves it alone.
  const { text, replacements } = reading.table.expand('@'.repeat(word[1].length) + code.slice(word[1].length));
  emit(reading, toLine(reading, 'directive', { text: word[1] + text.slice(word[1].length), replacements }));
}
