// For hookline's own packages, which are released together. Nothing here is a promise.
export { withHookEnv } from './environment.ts';
export { signalOf, statusAfter } from './start.ts';
