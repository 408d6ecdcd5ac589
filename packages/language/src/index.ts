export * from './catalogue';
export * from './syntax';
