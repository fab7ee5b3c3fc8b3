import { type GitContext, git } from '@hookline/git';
import { type ConfigEntry, configEntries, type KeyValue, splitPair } from '@hookline/git/internal';
import { ConfigError } from './error.ts';

export { type ConfigEntry, type KeyValue, splitPair };

/** Matches every key that decides which hooks run. */
export const HOOK_KEYS: string =
  '^(hook\\.|hookcmd\\.|core\\.hookspath$|advice\\.ignoredhook$|filter\\.lfs\\.(clean|process)$|lfs\\.storage$)';

/** Has Git parse the content of a file, without following includes. */
export async function parseConfig(
  context: GitContext,
  file: Pick<ConfigEntry, 'scope' | 'origin'>,
  input: string | Buffer,
): Promise<ConfigEntry[]> {
  const args = ['config', '--file', '-', '--no-includes', '-z', '--list'];
  const { status, stdout, stderr } = await git(context, args, { input, accept: [128], brief: true });
  if (status !== 0) {
    const line = /line (\d+)/.exec(stderr)?.[1] ?? 1;
    throw new ConfigError('unreadable', `${file.origin} is not valid Git config in line ${line}`, 'correct that line');
  }
  const pairs = stdout.split('\0').slice(0, -1);
  return pairs.map((pair) => ({ ...file, ...splitPair(pair) }));
}

/** The entries whose keys match a regular expression, in Git's order. `cwd` and `env` default to the process's. */
export function readConfig(
  context: Partial<GitContext> = {},
  keys: string = HOOK_KEYS,
  only?: 'local',
): Promise<ConfigEntry[]> {
  const { cwd = process.cwd(), env = process.env } = context;
  return configEntries({ ...context, cwd, env }, keys, only);
}
