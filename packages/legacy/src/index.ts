export {
  asideFolder,
  belongsToRepository,
  findHooksDirectories,
  type HooksDirectories,
  type HooksDirectory,
  isNeighbourLink,
  isOwnHooksPath,
  isTrampoline,
  neighbourLinkTarget,
  readHead,
  TRAMPOLINE_HEAD,
} from './hooks-directory.ts';
export { type Manager, managerOf } from './managers.ts';
export { scriptHook, scriptWarning, standInHook } from './policy.ts';
export { findScripts, lfsObjectsFolder, lfsStandIn, type Script } from './scripts.ts';
export { replacedOn, type ScriptTest, testsFor, withoutReplaced } from './setups/replaced.ts';
