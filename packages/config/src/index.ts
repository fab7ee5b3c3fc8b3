/// <reference types="node" preserve="true" />
export { type Approvable, type Approvals, addApprovals, readApprovals, removeApprovals } from './approvals.ts';
export { ConfigError, type ConfigErrorCode } from './error.ts';
export { type ConfigEntry, readConfig } from './read.ts';
export { parseTeamFile, readTeamBytes, teamFilePath } from './team-file.ts';
export { type ConfigChange, changeScope } from './write/change.ts';
export type { Pair } from './write/format.ts';
export type { WritableScope } from './write/locate.ts';
export { saveScope } from './write/save.ts';
export { openScope, type ScopeConfig } from './write/scope.ts';
