/// <reference types="node" preserve="true" />
export { diagnose } from './diagnose.ts';
export type { Finding, FindingCode } from './finding.ts';
export { startProblems } from './new-hooks.ts';
export { type Repair, repair } from './repair.ts';
export { getStatus, type HookStatus, type InstallStatus, type Status } from './status.ts';
