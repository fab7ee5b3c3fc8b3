// For hookline's own packages, which are released together. Nothing here is a promise.

export { faultsOnceApproved, findMistakes, warningsBeforeApproval } from './mistakes/find.ts';
export type { Mistake } from './mistakes/mistake.ts';
export { type PackageManager, packageManagerOf } from './package-manager.ts';
export { contextOf } from './place.ts';
export { type Fired, planConfigured, planHooks } from './plan.ts';
export { lastingPath, startCommand } from './report/start-command.ts';
export { describeFailure, describeHook } from './report/wording.ts';
export { requireGoodFiles } from './run/files.ts';
export { needsYarn, PLUG_AND_PLAY, startsWithYarn } from './run/plug-and-play.ts';
export { loadSetup, modelOf, readSetup, type Setup } from './setup.ts';
export { pendingIn } from './trust.ts';
