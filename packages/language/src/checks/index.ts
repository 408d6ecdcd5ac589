export { checkSource, type Checked } from './check-source';
export { detectDialect } from './dialect';
export { explainLine } from './explain';
export { closestName } from './suggest';
