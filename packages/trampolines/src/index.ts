/// <reference types="node" preserve="true" />
export type { Outcome } from './disk/apply.ts';
export { InstallError, type InstallErrorCode } from './error.ts';
export { installGlobal, uninstallGlobal } from './install/global.ts';
export { installMany, type ManyOptions, type RepositoryResult } from './install/many.ts';
export { type InstallOptions, install, uninstall } from './install/repository.ts';
export { type Scan, scanForRepositories } from './install/scan.ts';
export { type Coverage, syncTrampolines } from './install/sync.ts';
export { installTemplate, uninstallTemplate } from './install/template.ts';
