export { checkSource } from './check-source';
export { detectDialect } from './dialect';
export { explainLine } from './explain';
