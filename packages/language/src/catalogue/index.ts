export * from './commands';
export * from './control-characters';
export * from './errors';
export * from './i-variables';
export * from './not-emulated';
export * from './statements';
export * from './suggested-m-variables';
