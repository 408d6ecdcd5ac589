export { detectDialect } from './dialect';
export { explainLine } from './explain';
