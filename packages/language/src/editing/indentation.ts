import { readDirective } from '../preprocessor/directives';
import type { Macros } from '../preprocessor/macros';
import { codeLines } from './code-lines';
import { readStructure } from './structure';

const LEAVES_BLOCK = /^\s*(?:END|ELSE|CL|AND|OR)/i;

const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length);

/** The lines, each indented by one `unit` for its buffer and for each block around it. Nothing else changes. */
export function indentLines(text: string, macros: Macros, unit: string): string[] {
  const { depths } = readStructure(text, macros);
  return codeLines(text).map(({ source, code, inComment }, index) => {
    const isMarginNote = code.trim() === '' && !/^\s/.test(source);
    if (inComment || isMarginNote || readDirective(code.trim())) return source;
    return source.trim() === '' ? '' : unit.repeat(depths[index]) + source.trimStart();
  });
}

/**
 * The indents for a line that Enter has just ended, counted from 1, and for the line after it. They follow the lines
 * above, so a file keeps its own style.
 */
export function indentsAfterEnter(text: string, macros: Macros, unit: string, line: number): [string, string] {
  const { depths } = readStructure(text, macros);
  const lines = codeLines(text);
  const ended = line - 1;
  const own = indentOf(lines[ended].source);
  function alignedWith(depth: number): string {
    const above = lines.findLastIndex(
      ({ code }, at) => at < ended && depths[at] <= depth && code.trim() !== '' && !readDirective(code.trim()),
    );
    return above >= 0 && depths[above] === depth ? indentOf(lines[above].source) : own;
  }
  const indent = LEAVES_BLOCK.test(lines[ended].code) ? alignedWith(depths[ended]) : own;
  if (depths[line] < depths[ended]) return [indent, alignedWith(depths[line])];
  return [indent, depths[line] > depths[ended] ? indent + unit : indent];
}
