// For hookline's own packages, which are released together. Nothing here is a promise.
export { startProblems } from './new-hooks.ts';
