import {
  compilePlcs,
  detectDialect,
  memoryFiles,
  preprocess,
  withoutMachineCode,
  type Compiled,
  type Macro,
  type Problem,
  type SourceFiles,
  type SourceLine,
  type SourcePlace,
} from '@pmac/language';

type FileContents = Readonly<Record<string, string | Uint8Array>>;

/** What one file of a download leaves for the next: its macros, and its L-variables and compiled PLCs. */
export interface Definitions {
  readonly macros: ReadonlyMap<string, Macro>;
  readonly compiled: Compiled;
}

/** PMAC text, or a file among others that it may include. `earlier` is the result of the file before it. */
export type Source =
  | string
  | {
      readonly entry: string;
      readonly files: SourceFiles | FileContents;
      readonly earlier?: Definitions;
    };

/** The lines to send, and what was found wrong before any was sent. */
export interface PreparedSource extends Definitions {
  readonly lines: readonly SourceLine[];
  readonly problems: readonly Problem[];
  /** The places at which the preprocessor had to leave something out, such as a missing #include. */
  readonly gaps: readonly SourcePlace[];
}

const UNNAMED = 'text';

const isReader = (files: SourceFiles | FileContents): files is SourceFiles => typeof files.read === 'function';

export function prepareSource(source: Source): PreparedSource {
  if (typeof source === 'string') return prepareSource({ entry: UNNAMED, files: { [UNNAMED]: source } });
  const { entry, files, earlier } = source;
  const expanded = preprocess(entry, isReader(files) ? files : memoryFiles(files), earlier?.macros);
  const text = withoutMachineCode(expanded.lines);
  const dialect = detectDialect(text.lines);
  const compiled = compilePlcs(text.lines, { macros: expanded.macros, earlier: earlier?.compiled });
  return {
    lines: compiled.lines,
    problems: [...(dialect ? [dialect] : []), ...expanded.problems, ...text.problems, ...compiled.problems],
    gaps: expanded.problems.filter(({ severity }) => severity === 'error'),
    macros: expanded.macros,
    compiled,
  };
}
