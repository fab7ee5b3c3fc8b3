// For hookline's own packages, which are released together. Nothing here is a promise.
export { withHookEnv } from './environment.ts';
export { statusAfter } from './process.ts';
export { signalOf } from './start.ts';
export type { FixerWatch } from './types.ts';
