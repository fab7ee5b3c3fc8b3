// For hookline's own packages, which are released together. Nothing here is a promise.

export { pendingIn } from './manage/trust.ts';
export { faultsOnceApproved, findMistakes, warningsBeforeApproval } from './mistakes/find.ts';
export type { Mistake } from './mistakes/mistake.ts';
export { lastingPath, startCommand } from './report/start-command.ts';
export { describeFailure, describeHook } from './report/wording.ts';
export { requireGoodFiles } from './run/files/event.ts';
export { needsYarn, PLUG_AND_PLAY, startsWithYarn } from './run/plug-and-play.ts';
export { searchPath, toolFolders } from './run/search-path.ts';
export { type PackageManager, packageManagerOf } from './setup/package-manager.ts';
export { contextOf } from './setup/place.ts';
export { type Fired, planConfigured, planHooks, type ShellResult } from './setup/plan.ts';
export { type LoadedSet, snapshotInUse } from './setup/sets.ts';
export { allSets, loadSetup, modelOf, readSetup, type Setup, type Team } from './setup/setup.ts';
export { listOf } from './text/lists.ts';
export { shortPath } from './text/quote.ts';
export { shellWords, simpleCommands, type Word } from './text/shell-words.ts';
