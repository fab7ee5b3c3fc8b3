import { existsSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { readConfig } from '@hookline/config';
import { readIfPresent, stateFolder } from '@hookline/config/internal';
import type { GitContext } from '@hookline/git';
import type { ConfigEntry } from '@hookline/model';
import { type Change, ensureFile, ensureGone, lstatIfPresent, type Step } from '../disk/changes.ts';
import { InstallError } from '../error.ts';
import type { InstallRecord } from '../home/record.ts';
import {
  addOverride,
  hasOverride,
  IN_ANY_REPOSITORY,
  isFollowedByIncludeIf,
  isFollowedByKey,
  type Override,
  removeOverrides,
  sectionOf,
} from './override.ts';

/** A key of the user's global config that hookline sets, and the file to include if the user has set it too. */
export interface UserSetting extends Override {
  readonly includeFile: string;
  /** Git reads the key only in a repository. It reads `init.templateDir` before there is one. */
  readonly inRepositoriesOnly?: boolean;
}

/** The file that `git config --global` writes. */
export function globalConfigFile({ GIT_CONFIG_GLOBAL, HOME = '', XDG_CONFIG_HOME }: GitContext['env']): string {
  const [classic, xdg] = [join(HOME, '.gitconfig'), join(XDG_CONFIG_HOME || join(HOME, '.config'), 'git/config')];
  return GIT_CONFIG_GLOBAL || (existsSync(xdg) && !existsSync(classic) ? xdg : classic);
}

/** The global config file. Throws if its path, or that of the state folder, depends on the current directory. */
export function requireGlobalConfig(env: GitContext['env']): string {
  const file = globalConfigFile(env);
  if (!isAbsolute(file) || !isAbsolute(stateFolder(env))) {
    const variable = env.GIT_CONFIG_GLOBAL && !isAbsolute(file) ? 'GIT_CONFIG_GLOBAL' : 'HOME';
    throw new InstallError(
      'unwritable',
      `${variable} is not set to an absolute path`,
      'set it, and run the command again',
    );
  }
  if (existsSync(file) && !statSync(file).isFile()) {
    throw new InstallError('unwritable', `the global config ${file} is not a file`, 'name a file in GIT_CONFIG_GLOBAL');
  }
  return file;
}

/** A context in which Git sees no repository, and so the user's and the system's config alone. */
export const outsideRepositories = ({ cwd, env }: GitContext): GitContext => ({
  cwd,
  env: { ...env, GIT_DIR: '/dev/null' },
});

/** The values that a key has outside any repository. */
export async function userValues(context: GitContext, { section, key }: Override): Promise<ConfigEntry[]> {
  const entries = await readConfig(outsideRepositories(context), `^${section}\\.${key.toLowerCase()}$`);
  return entries.filter(({ scope }) => scope !== 'command');
}

const plainInclude = ({ includeFile }: UserSetting): Override => ({
  section: 'include',
  key: 'path',
  value: includeFile,
});

const includeOf = (setting: UserSetting): Override =>
  setting.inRepositoriesOnly ? { ...plainInclude(setting), section: IN_ANY_REPOSITORY } : plainInclude(setting);

/** Each way in which some release has written a setting. */
const spellingsOf = (setting: UserSetting): Override[] => [setting, includeOf(setting), plainInclude(setting)];

/** Makes our value win. If the user has set the key too, ours goes into an include, so `git config` still edits theirs. */
export function applySetting(file: string, setting: UserSetting, values: readonly ConfigEntry[]): Change[] {
  const isShared = values.some(({ origin, value }) => origin === file && value !== setting.value);
  const override = isShared ? includeOf(setting) : setting;
  const included = isShared ? ensureFile(setting.includeFile, sectionOf(setting), 0o644) : [];
  // `values` were read outside any repository, and so lack that of a conditional include.
  const counts =
    override.section === IN_ANY_REPOSITORY
      ? hasOverride(file, override) && !isFollowedByKey(file, override, setting.key)
      : values.at(-1)?.value === setting.value;
  const isLast = !spellingsOf(setting).some((one) => isFollowedByIncludeIf(file, one));
  return [...included, ...(counts && isLast ? [] : addOverride(file, override, spellingsOf(setting)))];
}

/** Removes the setting, and the config file too if hookline created it and it is now empty. */
export function removeSetting(file: string, setting: UserSetting, record: InstallRecord | undefined): Step[] {
  const files = record?.configs ?? [file];
  return [
    () => files.flatMap((one) => removeOverrides(one, spellingsOf(setting))),
    () => ensureGone(setting.includeFile),
    () => files.flatMap((one) => (record?.created && readIfPresent(one)?.length === 0 ? ensureGone(one) : [])),
  ];
}

/** The part of a record that is about the user's config file. */
export const configRecord = (
  file: string,
  previous: InstallRecord | undefined,
): Pick<InstallRecord, 'configs' | 'created'> => ({
  configs: [...new Set([...(previous?.configs ?? []), file])],
  created: previous?.created ?? !lstatIfPresent(file),
});
