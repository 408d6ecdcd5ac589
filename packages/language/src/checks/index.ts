export { checkSource, type Checked } from './check-source';
export { detectDialect } from './dialect';
export { explainLine, macroNote } from './explain';
export { closestName } from './suggest';
