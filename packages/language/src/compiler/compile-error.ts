/** The numbers that Delta Tau's compiler gives its errors. The rest of its list is about its own files and memory. */
export const COMPILE_ERRORS = {
  illegalCommand: 35,
  integerRange: 36,
  parentheses: 37,
  else: 38,
  endIf: 39,
  endWhile: 40,
  inputFile: 42,
  unclosedBlock: 43,
  memory: 44,
  tooLong: 46,
  string: 48,
  undefinedVariable: 49,
  duplicateDefinition: 50,
} as const;

export interface CompileError {
  readonly kind: keyof typeof COMPILE_ERRORS;
  readonly message: string;
  /** Offsets into the line. */
  readonly start: number;
  readonly end: number;
}
