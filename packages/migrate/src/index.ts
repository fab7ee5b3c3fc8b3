export { type MigrateOptions, type Migration, migrate } from './migrate.ts';
export type { MigratedHook } from './migrated-hook.ts';
