export * from './catalogue';
export * from './checks';
export * from './compiler';
export * from './editing';
export * from './preprocessor';
export * from './syntax';
