import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { followLinks, readIfPresent } from '@hookline/config/internal';
import { type Change, ensureFolder } from '../disk/changes.ts';
import { InstallError } from '../error.ts';

/**
 * One key that hookline puts at the end of a config file, where it outranks what came before. It is added and removed
 * as text, since `git config` would join an earlier section and could not give the file back byte for byte.
 */
export interface Override {
  readonly section: string;
  readonly key: string;
  readonly value: string;
}

/** Text between the quotes of a config value or subsection. */
export const escapeConfig = (text: string): string => text.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');

const lineOf = ({ key, value }: Override): string =>
  `\t${key} = ${/^[\w./-]+$/.test(value) ? value : `"${escapeConfig(value)}"`}\n`;

/** The override as a section of its own. */
export const sectionOf = (override: Override): string => `[${override.section}]\n${lineOf(override)}`;

/** Bytes as text one for one, so that a file in any encoding comes back unchanged. */
const raw = (text: string): string => Buffer.from(text).toString('latin1');

function without(text: string, override: Override): string {
  const block = raw(`\n${sectionOf(override)}`);
  const at = text.lastIndexOf(block);
  const [before, after] = [text.slice(0, at), text.slice(at + block.length)];
  // Git may have put other keys into our section since.
  if (at < 0 || !/^\s*(\[|$)/.test(after)) return text.replace(raw(lineOf(override)), '');
  return before + (after === '' || before === '' || before.endsWith('\n') ? '' : '\n') + after;
}

function rewrite(file: string, edit: (text: string) => string): Change[] {
  const exists = existsSync(file);
  const path = followLinks(file);
  const text = readIfPresent(path)?.toString('latin1') ?? '';
  const edited = edit(text);
  if (edited === text) return [];
  if (existsSync(`${path}.lock`)) {
    throw new InstallError(
      'config-locked',
      `${path} is being changed by another process`,
      `try again; if no Git is running, remove ${path}.lock`,
    );
  }
  const mode = exists ? statSync(path).mode & 0o7777 : 0o644;
  return [...ensureFolder(dirname(path)), { action: 'write', path, data: Buffer.from(edited, 'latin1'), mode }];
}

/** Whether a file holds the override. */
export const hasOverride = (file: string, override: Override): boolean =>
  readIfPresent(file)?.includes(lineOf(override)) ?? false;

/** Whether a conditional include follows the override, and so may outrank it in some repositories. */
export const precedesCondition = (file: string, override: Override): boolean =>
  /^\s*\[includeIf\s/im.test(readIfPresent(file)?.toString().split(lineOf(override))[1] ?? '');

/** Puts the override at the end of a file, and takes it, and those it replaces, from anywhere else. */
export const addOverride = (file: string, override: Override, replaced: readonly Override[] = []): Change[] =>
  rewrite(file, (text) => [override, ...replaced].reduce(without, text) + raw(`\n${sectionOf(override)}`));

export const removeOverrides = (file: string, overrides: readonly Override[]): Change[] =>
  rewrite(file, (text) => overrides.reduce(without, text));
