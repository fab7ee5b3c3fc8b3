import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Call } from '@hookline/executor';
import { withHookEnv } from '@hookline/executor/internal';
import type { Repository } from '@hookline/git';
import { EVENTS, type Hook } from '@hookline/model';
import { isReceiving, passesFiles } from '@hookline/model/internal';
import { digestOfFile, type Fingerprint, fingerprintOf, sha256, stampOf } from '@hookline/staged/internal';
import { baseOf, groupByFolder } from '../calls.ts';
import { searchPath } from '../search-path.ts';
import { programsOf } from './programs.ts';
import { passStore } from './store.ts';

/** All that one run of a hook is given. */
export interface HookInput {
  readonly hook: Hook;
  readonly event: string;
  readonly args: readonly string[];
  readonly stdinFile: string | undefined;
  readonly env: Call['env'];
  /** From the top of the work tree. */
  readonly files: readonly string[] | undefined;
  /** The work tree, or the tree whose copy the hook runs in. */
  readonly content: 'disk' | { readonly tree: string };
}

/** What the cache has to say about one run of a hook. */
export interface Pass {
  /** The hook has passed on this input. */
  readonly isKnown: boolean;
  /** Records that it passed, unless its input changed meanwhile. A change to `fixable` files that is staged is its own. */
  keep(fixable?: readonly string[]): Promise<void>;
}

const NO_CACHE: Pass = { isKnown: false, keep: async () => {} };

function contentOf(path: string | undefined): string | undefined {
  const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
  return path !== undefined && stats?.isFile() && stats.size > 0 ? digestOfFile(path) : undefined;
}

/** The input apart from the project. */
function describeCall({ cwd: top }: Repository, input: HookInput, { files: project }: Fingerprint): string {
  const { hook, event, args, stdinFile, files } = input;
  // These differ from one event to the next, and do not bear on the result.
  const definition = { ...hook, origin: undefined, after: undefined, passArgs: undefined };
  const getsArgs = hook.passArgs !== false;
  const named = event === 'sendemail-validate' ? args : EVENTS.get(event)?.editsMessage ? args.slice(0, 1) : [];
  const folders = [...groupByFolder(hook, baseOf(hook, top), files, (path) => project.has(path)).keys()];
  const programs = folders.map((folder) => {
    const cwd = resolve(top, folder);
    return programsOf(
      hook.command,
      { cwd, env: withHookEnv({ ...input.env, PWD: cwd, PATH: searchPath(hook, cwd, top, input.env) }, hook) },
      top,
    );
  });
  return JSON.stringify([
    top,
    definition,
    folders,
    programs,
    files && passesFiles(hook) ? files : getsArgs ? args : [],
    getsArgs ? contentOf(stdinFile) : undefined,
    named.map((path) => contentOf(resolve(top, path))),
  ]);
}

function keyOf(call: string, { files }: Fingerprint): string {
  const hash = sha256().update(call);
  for (const [path, text] of files) hash.update(`\0${path}\0${text}`, 'utf16le');
  return hash.digest('hex');
}

async function consult(repository: Repository, input: HookInput): Promise<Pass> {
  const before = await fingerprintOf(repository, input.content);
  // A file that Git ignores can be named to `check`, and a change to it would go unseen.
  if (!before || (passesFiles(input.hook) && input.files?.some((path) => !before.files.has(path)))) return NO_CACHE;
  const store = passStore(repository.env);
  const call = describeCall(repository, input, before);
  const key = keyOf(call, before);
  if (!/^(0|false)$/.test(repository.env.HOOKLINE_CACHE ?? '') && store.has(key)) return { ...NO_CACHE, isKnown: true };
  // If this run fails or is killed, an earlier pass must not outlive it.
  store.remove(key);
  // They show an edit that was taken back before the hook ended.
  const stamp = (path: string): string => (input.content === 'disk' ? stampOf(join(repository.cwd, path)).text : '');
  const stamps = new Map([...before.files.keys()].map((path) => [path, stamp(path)]));

  async function keep(fixable: readonly string[], known: Fingerprint): Promise<void> {
    const after = await fingerprintOf(repository, input.content);
    if (!after || describeCall(repository, input, after) !== call) return;
    const own = new Set(fixable.filter((path) => !after.unstaged.has(path)));
    const isUntouched = (path: string): boolean =>
      known.files.get(path) === after.files.get(path) && stamps.get(path) === stamp(path);
    const paths = new Set([...known.files.keys(), ...after.files.keys()]);
    if ([...paths].every((path) => own.has(path) || isUntouched(path))) store.add(keyOf(call, after));
  }
  return { isKnown: false, keep: (fixable = []) => keep(fixable, before).catch(() => {}) };
}

/** Asks the cache just before a hook starts. Whatever cannot be read, the answer is that the hook has to run. */
export async function lookUpPass(repository: Repository | undefined, input: HookInput): Promise<Pass> {
  const applies = input.hook.cache && repository?.workTree !== undefined && !isReceiving(input.event, repository.env);
  return applies ? consult(repository, input).catch(() => NO_CACHE) : NO_CACHE;
}
