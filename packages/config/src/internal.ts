// For hookline's own packages, which are released together. Nothing here is a promise.
export { approvalsPath } from './approvals.ts';
export { readApprovedText } from './approved-text.ts';
export { writeAtomically } from './atomic.ts';
export { digest } from './digest.ts';
export { bestEffort } from './error.ts';
export { followLinks } from './follow-links.ts';
export { withLock } from './lock.ts';
export { HOOK_KEYS } from './read.ts';
export {
  checksumOf,
  isLitter,
  isSetName,
  MAX_SET_BYTES,
  readSetFolder,
  SET_CONFIG,
  SET_SCRIPTS,
  SETS_FOLDER,
  type SetFile,
  scriptsOf,
  writeSetFiles,
} from './sets/files.ts';
export { readBlobs, type SetBlob } from './sets/objects.ts';
export {
  formatGlobalSets,
  globalSetFolder,
  globalSetsPath,
  parseGlobalSets,
  RECORD_KEYS,
  type SetRecord,
  teamSetRecords,
} from './sets/records.ts';
export { readSnapshot, writeSnapshot } from './sets/snapshot.ts';
export { readSparseSet } from './sets/sparse.ts';
export { findSparseTeamFile, readSparseTeamFile } from './sparse-team-file.ts';
export { formatStore, parseStore, readIfPresent, stateFolder } from './store.ts';
export { WRITABLE_SCOPES } from './write/locate.ts';
export { addedText, changedFiles, renderScope } from './write/save.ts';
export { conditionalEntries, entriesIn, ownEntries } from './write/scope.ts';
export { type WrittenLine, writtenLines } from './written-lines.ts';
