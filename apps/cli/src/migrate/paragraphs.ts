import { relative } from 'node:path';
import { visible } from '@hookline/core';
import type { Migration } from '@hookline/migrate';

/** A heading with indented lines, or no paragraph if there are none. */
export const block = (heading: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [[heading, ...lines.map((line) => `  ${line}`)].join('\n')];

/** A path from the current folder, unless it is far away. */
export const displayPath = (path: string): string =>
  visible(relative('.', path).startsWith('../../') ? path : relative('.', path));

/** The lines that a dry run would add to a config file. */
export function wouldAdd({ path, text }: Migration['files'][number]): string[] {
  const lines = text.trimEnd().split('\n');
  return block(
    `Would add to ${displayPath(path)}:`,
    lines.map((line) => visible(line.replace(/^\t/, '    '))),
  );
}

/** Where the trampolines went, if any were missing. */
export const installation = (installed: Migration['installed'], dryRun: boolean): string[] =>
  installed?.changes.length
    ? [`${dryRun ? 'Would install' : 'Installed'} trampolines in ${displayPath(installed.folder)}.`]
    : [];

/** The steps that the user has to take. */
export const leftForYou = (steps: readonly string[], dryRun: boolean): string[] =>
  block(
    dryRun ? 'What would be left for you:' : 'Left for you:',
    steps.map((step) => `- ${visible(step)}`),
  );
