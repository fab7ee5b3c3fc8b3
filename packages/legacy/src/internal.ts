// For hookline's own packages, which are released together. Nothing here is a promise.

export { isExecutable } from './executable.ts';
export {
  asideFolder,
  belongsToRepository,
  isNeighbourLink,
  isOwnHooksPath,
  neighbourLinkTarget,
  readHead,
} from './hooks-directory.ts';
export { signatureOf } from './managers.ts';
export { scriptHook, scriptWarning, standInHook } from './policy.ts';
export { passes, realPath, replacedOn, type ScriptTest, testsFor, withDisplaced, withoutReplaced } from './replaced.ts';
export { lfsObjectsFolder, lfsStandIn } from './scripts.ts';
