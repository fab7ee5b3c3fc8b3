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

/** Config files are edited as latin1, one character a byte, so that a file in any encoding comes back unchanged. */
const raw = (text: string): string => Buffer.from(text).toString('latin1');

/** An include for every repository. A plain `[include]` would be overwritten by the user's `git config include.path`. */
export const IN_ANY_REPOSITORY = 'includeIf "gitdir:/"';

const HEADER = /^\s*\[(.*?)\]\s*(?:[#;].*)?$/s;
const PAIR = /^\s*([\w-]+)\s*=\s*("(?:[^"\\]|\\.)*"|[^#;"]*?)\s*(?:[#;].*)?$/s;

/** The lines of a file, in one list for each section. */
const sectionsIn = (text: string): string[][] =>
  text.split(/^(?=[ \t]*\[)/m).map((section) => section.split(/(?<=\n)/));

/** Whether a line of a section is the override, however an editor or a formatter has respelled it. */
function isLineOf({ section, key, value }: Override, [header = '']: readonly string[], line: string): boolean {
  const [, name, text = ''] = PAIR.exec(line) ?? [];
  return (
    HEADER.exec(header)?.[1]?.toLowerCase() === raw(section).toLowerCase() &&
    name?.toLowerCase() === key.toLowerCase() &&
    text.replace(/^"(.*)"$/s, '$1') === raw(escapeConfig(value))
  );
}

const holds = (override: Override, section: readonly string[]): boolean =>
  section.some((line) => isLineOf(override, section, line));

/** Undoes {@link addOverride} byte for byte, where its section is still as it was written. */
function withoutBlock(text: string, override: Override): string {
  const block = raw(`\n${sectionOf(override)}`);
  const at = text.lastIndexOf(block);
  const [before, after] = [text.slice(0, at), text.slice(at + block.length)];
  // Git may have put other keys into our section since.
  if (at < 0 || !/^\s*(\[|$)/.test(after)) return text;
  return before + (after === '' || before === '' || before.endsWith('\n') ? '' : '\n') + after;
}

function without(text: string, override: Override): string {
  const rest = (section: string[]): string[] => {
    if (!holds(override, section)) return section;
    const kept = section.filter((line) => !isLineOf(override, section, line));
    return kept.slice(1).every((line) => /^\s*([#;]|$)/.test(line)) ? kept.slice(1) : kept;
  };
  return sectionsIn(withoutBlock(text, override)).flatMap(rest).join('');
}

const sectionsOfFile = (file: string): string[][] => sectionsIn(readIfPresent(file)?.toString('latin1') ?? '');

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
  sectionsOfFile(file).some((section) => holds(override, section));

/** Whether a conditional include of the user's follows the override, and so may outrank it in some repositories. */
export function isFollowedByIncludeIf(file: string, override: Override): boolean {
  const sections = sectionsOfFile(file);
  const at = sections.findLastIndex((section) => holds(override, section));
  const isConditional = ([header = '', ...lines]: string[]): boolean =>
    /^\s*\[includeIf\s/i.test(header) && !/\/global\.gitconfig"?\s*$/.test(lines.join(''));
  return at >= 0 && sections.slice(at + 1).some(isConditional);
}

/** Whether this key, or a plain include that is not our template's, follows the override. */
export function isFollowedByKey(file: string, override: Override, key: string): boolean {
  const sections = sectionsOfFile(file);
  const later = sections.slice(sections.findLastIndex((section) => holds(override, section)) + 1);
  return later.flat().some((line) => {
    const [, name = '', value = ''] = PAIR.exec(line) ?? [];
    return [key.toLowerCase(), 'path'].includes(name.toLowerCase()) && !/\/template\.gitconfig"?$/.test(value);
  });
}

/** Appends the override to a file, after removing it and the `replaced` overrides from anywhere else in that file. */
export const addOverride = (file: string, override: Override, replaced: readonly Override[] = []): Change[] =>
  rewrite(file, (text) => [override, ...replaced].reduce(without, text) + raw(`\n${sectionOf(override)}`));

export const removeOverrides = (file: string, overrides: readonly Override[]): Change[] =>
  rewrite(file, (text) => overrides.reduce(without, text));
