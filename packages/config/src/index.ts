export {
  type Approvable,
  type Approvals,
  addApprovals,
  approvalsPath,
  readApprovals,
  removeApprovals,
} from './approvals.ts';
export { type WriteOptions, writeAtomically } from './atomic.ts';
export { ConfigError, type ConfigErrorCode, errnoOf } from './error.ts';
export { withLock } from './lock.ts';
export { type ConfigEntry, HOOK_KEYS, readConfig } from './read.ts';
export { formatStore, parseStore, readIfPresent, type Store, stateFolder } from './store.ts';
export { parseTeamFile, readTeamBytes, teamFilePath } from './team-file.ts';
