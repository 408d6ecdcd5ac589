export * from './errors';
export * from './i-variables';
export * from './not-emulated';
export * from './suggested-m-variables';
