/// <reference types="node" preserve="true" />
// An entry of its own, so that only a migration loads the parsers.
export { type MigratedHook, type MigrateOptions, type Migration, migrate } from '@hookline/migrate';
