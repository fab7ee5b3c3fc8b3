// For hookline's own packages, which are released together. Nothing here is a promise.

export { WATCHED_KEYS } from './compile/guard.ts';
export { compilePlan, EXECUTOR_PLAN } from './compile/plan.ts';
export { savePlan, wantedElsewhere } from './compile/store.ts';
export { runtimeId, shellFile } from './shell-files.ts';
export { COVERABLE, isOrdinary, wantedEvents } from './wanted-events.ts';
