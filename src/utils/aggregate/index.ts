export * from './distinct';
export * from './percentile';
export * from './select';
export * from './summary';
