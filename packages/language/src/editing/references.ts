import { readDirective } from '../preprocessor/directives';
import { memoryFiles } from '../preprocessor/files';
import { PREDEFINED_MACROS } from '../preprocessor/macros';
import { preprocess } from '../preprocessor/preprocess';
import type { SourcePlace } from '../preprocessor/source';
import { isTestDirective } from '../preprocessor/test-directive';
import { codeLines, type CodeLine } from './code-lines';
import { filesIncludedBy, unitsOf, type SourceProject, type Unit } from './project';

export interface MacroReference extends SourcePlace {
  readonly isDefinition: boolean;
}

/** The part of a line in which macros are replaced, with the rest blanked. */
function replaceable({ source, code, semicolon }: CodeLine): string {
  const directive = readDirective(code.trim());
  if (directive) {
    const start = code.indexOf('#') + directive.offset;
    return directive.keyword === 'include' ? '' : ' '.repeat(start) + code.slice(start);
  }
  const test = semicolon < 0 ? null : /^;@ *([a-z]+)/i.exec(source.slice(semicolon));
  if (!test || !isTestDirective(test[1])) return code;
  const start = semicolon + test[0].length;
  return code.padEnd(start) + codeLines(source.slice(start))[0].code;
}

function wordsNamed(name: string, file: string, text: string): MacroReference[] {
  if (!text.includes(name)) return [];
  return codeLines(text).flatMap((line, index) => {
    if (!line.source.includes(name)) return [];
    const words = [...replaceable(line).matchAll(/\w+/g)];
    const defines = readDirective(line.code.trim())?.keyword === 'define';
    return words
      .filter(([word]) => word === name)
      .map((word) => ({
        file,
        line: index + 1,
        column: word.index + 1,
        endColumn: word.index + 1 + name.length,
        isDefinition: defines && word === words[0],
      }));
  });
}

/** Only the preprocessor can tell where a name is replaced inside a longer word. */
function gluedUses(name: string, { order }: Unit, { files }: SourceProject): MacroReference[] {
  const reader = memoryFiles(files);
  let macros = PREDEFINED_MACROS;
  return order.flatMap((entry) => {
    const read = preprocess(entry, reader, macros);
    macros = read.macros;
    const warned = new Set(read.problems.map(({ file, line, column }) => `${file}:${line}:${column}`));
    return read.uses
      .filter((use) => use.name === name && warned.has(`${use.file}:${use.line}:${use.column}`))
      .map(({ file, line, column, endColumn }) => ({ file, line, column, endColumn, isDefinition: false }));
  });
}

function wordsIn({ paths }: Unit, name: string, { files }: SourceProject): MacroReference[] {
  return [...paths].flatMap((path) => wordsNamed(name, path, files[path]));
}

/** The units that share the macro which `path` knows by this name, through the header that defines it. */
function unitsSharing(project: SourceProject, path: string, name: string): Unit[] {
  const units = unitsOf(project);
  const definers = units
    .filter(({ paths }) => paths.has(path))
    .flatMap((unit) => wordsIn(unit, name, project))
    .filter(({ isDefinition }) => isDefinition);
  return units.filter(({ paths }) => definers.some(({ file }) => paths.has(file)));
}

/** Where a macro that `path` knows is defined and used, in strings, `;@` lines and skipped #ifdef branches too. */
export function macroReferences(project: SourceProject, path: string, name: string): MacroReference[] {
  const found = unitsSharing(project, path, name).flatMap((unit) => [
    ...gluedUses(name, unit, project),
    ...wordsIn(unit, name, project),
  ]);
  return [...new Map(found.map((place) => [`${place.file}:${place.line}:${place.column}`, place])).values()];
}

/** Says why a macro cannot be given a new name without changing what the files mean. */
export function renameProblem(project: SourceProject, path: string, name: string, to: string): string | undefined {
  if (!/^\w+$/.test(to) || /^\d+$/.test(to)) return 'A name is letters, digits and underscores, and not only digits.';
  if (to === name) return undefined;
  if (PREDEFINED_MACROS.has(to)) return `${to} is a predefined macro.`;
  const taken = unitsSharing(project, path, name).flatMap((unit) => wordsIn(unit, to, project));
  const clash = taken.find(({ isDefinition }) => isDefinition) ?? taken.at(0);
  if (clash === undefined) return undefined;
  const place = `${clash.file}:${clash.line}`;
  return clash.isDefinition ? `${to} is already defined at ${place}.` : `The macro would replace ${to} at ${place}.`;
}

/** The file that a line includes, if there is exactly one. */
export function includedFile({ files, order }: SourceProject, path: string, line: string): string | undefined {
  const paths = filesIncludedBy(codeLines(line)[0].code, path, memoryFiles(files), order.at(0));
  return paths.length === 1 ? paths[0] : undefined;
}
