export { compilePlcs, type CompileOptions, type Compiled } from './compile';
