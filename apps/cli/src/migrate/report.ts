import { visible } from '@hookline/core';
import type { Migration } from '@hookline/migrate';
import { block, displayPath, installation, leftForYou, wouldAdd } from './paragraphs.ts';

function table({ hooks }: Migration): string[] {
  const rows = hooks.filter(({ isNew }) => isNew).map(({ name, found }) => ({ ...found, name: visible(name) }));
  const width = (key: 'event' | 'name'): number => Math.max(...rows.map((row) => row[key].length));
  return rows.map(
    ({ event, name, file }) => `${event.padEnd(width('event'))}  ${name.padEnd(width('name'))}  from ${visible(file)}`,
  );
}

function changes(migration: Migration, dryRun: boolean): string[] {
  const { hooks, files, leftovers } = migration;
  if (files.length === 0 && hooks.length > 0) return ['Already migrated: there is no hook to add.'];
  if (files.length === 0 && leftovers.length > 0) return ['Nothing could be converted.'];
  if (files.length === 0) return ['Nothing to migrate: found no set-up or script to convert.'];
  if (dryRun) return files.flatMap(wouldAdd);
  const heading = `Added to ${files.map(({ path }) => displayPath(path)).join(' and ')}`;
  return hooks.some(({ isNew }) => isNew)
    ? block(`${heading}:`, table(migration))
    : [`${heading}: the team hooks that you override.`];
}

/** The hooks were approved without a prompt, so show their commands. */
function approvals({ hooks, approved }: Migration): string[] {
  const own = hooks.filter(({ name }) => approved.includes(name));
  return block(
    `Approved ${approved.length === 1 ? 'the team hook' : `the ${approved.length} team hooks`} for you:`,
    own.map(({ name, found }) => visible(`${name}: ${found.command || `builtin ${found.extras.builtin}`}`)),
  );
}

/** A migration in words. */
export function describeMigration(migration: Migration, dryRun: boolean): string {
  const { installed, leftovers, steps } = migration;
  const paragraphs = [
    ...changes(migration, dryRun),
    ...installation(installed, dryRun),
    ...approvals(migration),
    ...block(
      'Not converted, and left to run as before:',
      leftovers.map(({ file, what, why }) => visible(`${what} (${file}): ${why}`)),
    ),
    ...leftForYou(steps, dryRun),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
