export { completionsAt, type Completion } from './completion';
export { helpAt, type Caret, type Help } from './help';
export { checkProject, inheritedMacros, macrosBefore, projectMacros, type SourceProject } from './project';
export { includedFile, macroReferences, renameProblem } from './references';
export { decodeStatusReply, type StatusReply } from './status-reply';
export { indentLines, readStructure, type OutlineItem, type Structure } from './structure';
export { describeValue } from './variable-help';
