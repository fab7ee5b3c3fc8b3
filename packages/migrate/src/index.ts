// An entry of its own, so that only a migration loads the parsers.
export { type MigrateOptions, type Migration, migrate } from './migrate.ts';
export type { MigratedHook } from './plan.ts';
