export * from './apply';
export * from './calls';
export * from './create';
export * from './pick';
export * from './shape';
export * from './sort';
export * from './text';
export * from './walk';
