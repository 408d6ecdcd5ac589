export { decodeSource } from './decode';
export { fileText } from './file-text';
export { memoryFiles, type SourceFiles } from './files';
export { SOURCE_LIMITS } from './limits';
export { expandMacros, type Macro, type MacroUse, type Macros } from './macros';
export { preprocess, type Preprocessed } from './preprocess';
export { locate, type Problem, type SourceLine, type SourcePlace } from './source';
export { parseTestDirective, type TestDirective } from './test-directive';
