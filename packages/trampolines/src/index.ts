export { InstallError, type InstallErrorCode } from './error.ts';
export type { Outcome } from './site/apply.ts';
export { installGlobal, uninstallGlobal } from './targets/global.ts';
export { installMany, type ManyOptions, type RepositoryResult } from './targets/many.ts';
export { type InstallOptions, install, uninstall } from './targets/repository.ts';
export { type Scan, scanForRepositories } from './targets/scan.ts';
export { installTemplate, uninstallTemplate } from './targets/template.ts';
export { type Coverage, syncTrampolines } from './targets/upkeep.ts';
