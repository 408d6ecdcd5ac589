export { compilePlcs, type CompileOptions, type Compiled } from './compile';
export { withoutMachineCode } from './machine-code';
