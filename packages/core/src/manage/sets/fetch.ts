import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ConfigEntry, readConfig } from '@hookline/config';
import type { SetFile } from '@hookline/config/internal';
import { type GitContext, type GitResult, git } from '@hookline/git';
import { contextForFolder } from '@hookline/git/internal';
import { HooklineError } from '../../error.ts';
import { withTemporaryFolder } from './cleanup.ts';
import { requireGoodRef, requireGoodUrl } from './source.ts';
import { readSetTree } from './tree.ts';

/** What a ref of a set's repository holds now. */
export interface FetchedSet {
  readonly commit: string;
  readonly isTag: boolean;
  readonly files: readonly SetFile[];
}

/** Gets Git's progress output as it arrives, after an empty text when a fetch starts. */
export type FetchProgress = (url: string, text: string) => void;

/** The config that says how to reach a server. */
const TRANSPORT_KEYS = '^(url|http|credential|protocol|ssh)\\.|^core\\.(sshcommand|askpass|gitproxy)$';

/** A new bare repository that has the transport config of the user's repository, also from its local scope. */
async function createStore(context: GitContext, folder: string, format: 'sha1' | 'sha256'): Promise<GitContext> {
  const outside = contextForFolder(context, context.cwd);
  const GIT_DIR = join(folder, format);
  await git(outside, ['init', '-q', '--bare', '--template=', `--object-format=${format}`, GIT_DIR]);
  const env: Record<string, string | undefined> = { ...outside.env, GIT_DIR };
  const identity = ({ origin, key, value }: ConfigEntry): string => JSON.stringify([origin, key, value]);
  const visible = new Set((await readConfig({ ...outside, env }, TRANSPORT_KEYS)).map(identity));
  // Through the environment, since a value may be a token, which must not show in `ps`.
  let count = Number(env.GIT_CONFIG_COUNT ?? 0);
  for (const entry of await readConfig(context, TRANSPORT_KEYS)) {
    if (visible.has(identity(entry))) continue;
    env[`GIT_CONFIG_KEY_${count}`] = entry.key;
    env[`GIT_CONFIG_VALUE_${count}`] = entry.value ?? 'true';
    env.GIT_CONFIG_COUNT = String(++count);
  }
  return { cwd: context.cwd, env };
}

/** Git's complaint, without its progress lines and its general advice. */
function causeOf({ stderr }: GitResult): string {
  const lines = stderr.split(/[\r\n]+/).map((line) => line.replace(/^(fatal|error): /, '').trim());
  const noise = /^$|objects:|deltas:|^remote: Total|^Please make sure|^and the repository|^Could not read from remote/;
  return lines.filter((line) => !noise.test(line)).join('; ') || 'git fetch failed';
}

async function fetchInto(
  folder: string,
  context: GitContext,
  url: string,
  ref: string,
  onProgress?: FetchProgress,
): Promise<FetchedSet> {
  let store = await createStore(context, folder, 'sha1');
  const fetch = (flags: readonly string[], ...refspecs: readonly string[]): Promise<GitResult> => {
    // Git unpacks a small pack as it arrives, and then sends no progress to a pipe.
    const config = ['-c', 'core.hooksPath=/dev/null', '-c', 'fetch.unpackLimit=1'];
    const args = [...config, 'fetch', '--no-tags', '--no-recurse-submodules', '--no-auto-gc'];
    const onStderr = onProgress && ((text: string): void => onProgress(url, text));
    return git(store, [...args, ...(onProgress ? ['--progress'] : []), ...flags, '--', url, ...refspecs], {
      accept: [1, 128],
      onStderr,
    });
  };
  const fetchRef = async (): Promise<GitResult> => {
    const shallow = await fetch(['--depth=1'], ref);
    return shallow.status !== 0 && /does not support shallow/.test(shallow.stderr) ? fetch([], ref) : shallow;
  };
  const commitOf = async (name: string): Promise<string> =>
    (await git(store, ['rev-parse', '-q', '--verify', `${name}^{commit}`], { accept: [1, 128] })).stdout.trim();

  let result = await fetchRef();
  if (/mismatched algorithms/.test(result.stderr)) {
    store = await createStore(context, folder, 'sha256');
    result = await fetchRef();
  }
  const isUnknown = /couldn't find remote ref|not our ref|unadvertised object/i.test(result.stderr);
  // A server gives out no commit by a short id, and some not even by its full id.
  const searches = isUnknown && /^[\da-f]{7,64}$/.test(ref);
  if (searches) result = await fetch([], '+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*');
  if (result.status !== 0 && (searches || !isUnknown)) {
    const isPlainFolder = existsSync(url) && /does not appear to be a git repository/.test(result.stderr);
    const hint = isPlainFolder
      ? 'a set is the top of a Git repository: run `git init` there, and commit its files'
      : 'check the URL, the network and your access, as with `git ls-remote`, and the free space in TMPDIR';
    throw new HooklineError('fetch-failed', `cannot fetch ${url}: ${causeOf(result)}`, hint);
  }
  const commit = result.status === 0 ? await commitOf(searches ? ref : 'FETCH_HEAD') : '';
  if (commit === '') {
    const hint =
      ref === 'HEAD'
        ? 'commit the set there, or name a branch with --ref'
        : '`git ls-remote` lists its branches and tags';
    throw new HooklineError('fetch-failed', `${url} has no branch, tag or commit '${ref}'`, hint);
  }
  const isTag = !searches && /^\w+\t\ttag '/.test(readFileSync(join(store.env.GIT_DIR ?? '', 'FETCH_HEAD'), 'utf8'));
  return { commit, isTag, files: await readSetTree(store, commit, url) };
}

/** Fetches a set into a temporary repository. Nothing is checked out, so none of the set's code or filters run. */
export async function fetchSet(
  context: GitContext,
  url: string,
  ref: string,
  onProgress?: FetchProgress,
): Promise<FetchedSet> {
  requireGoodUrl(url);
  requireGoodRef(ref);
  onProgress?.(url, '');
  return withTemporaryFolder(context, (folder) => fetchInto(folder, context, url, ref, onProgress));
}
