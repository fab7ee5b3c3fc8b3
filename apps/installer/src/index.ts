/// <reference types="node" preserve="true" />
export {
  diagnose,
  type Finding,
  type FindingCode,
  getStatus,
  type HookStatus,
  type InstallStatus,
  type Repair,
  repair,
  type Status,
} from '@hookline/doctor';
export {
  type Coverage,
  InstallError,
  type InstallErrorCode,
  type InstallOptions,
  install,
  installGlobal,
  installMany,
  installTemplate,
  type ManyOptions,
  type Outcome,
  type RepositoryResult,
  type Scan,
  scanForRepositories,
  syncTrampolines,
  uninstall,
  uninstallGlobal,
  uninstallTemplate,
} from '@hookline/trampolines';
export { INSTALL_FLAGS, type InstallFlag, type InstallRequest } from './command/flags.ts';
export { runInstaller } from './command/run.ts';
