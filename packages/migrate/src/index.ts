/// <reference types="node" preserve="true" />
export { addDevDependency, type DevDependency, type DevDependencyOptions } from './dev-dependency.ts';
export { type InitOptions, type InitResult, init } from './init/init.ts';
export { type MigrateOptions, type Migration, migrate } from './migrate.ts';
export type { MigratedHook } from './migrated-hook.ts';
