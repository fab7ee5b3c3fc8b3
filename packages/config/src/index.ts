export {
  type Approvable,
  type Approvals,
  addApprovals,
  approvalsPath,
  readApprovals,
  removeApprovals,
} from './approvals.ts';
export { type WriteOptions, writeAtomically } from './atomic.ts';
export { digest } from './digest.ts';
export { ConfigError, type ConfigErrorCode, errnoOf } from './error.ts';
export { withLock } from './lock.ts';
export { type ConfigEntry, HOOK_KEYS, readConfig } from './read.ts';
export { formatStore, parseStore, readIfPresent, type Store, stateFolder } from './store.ts';
export { parseTeamFile, readTeamBytes, teamFilePath } from './team-file.ts';
export { type ConfigChange, changeScope } from './write/change.ts';
export type { Pair } from './write/format.ts';
export { WRITABLE_SCOPES, type WritableScope } from './write/locate.ts';
export { addedText, changedFiles, saveScope } from './write/save.ts';
export { entriesIn, openScope, ownEntries, type ScopeConfig } from './write/scope.ts';
