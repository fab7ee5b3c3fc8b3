import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type HookResult, skippedResult } from '@hookline/executor';
import { withHookEnv } from '@hookline/executor/internal';
import { git, type Repository } from '@hookline/git';
import { headCommit } from '@hookline/git/internal';
import { EVENTS } from '@hookline/model';
import { isReceiving, judgesProject, passesFiles } from '@hookline/model/internal';
import {
  type CopySource,
  digestOfFile,
  type Fingerprint,
  fingerprintOf,
  sha256,
  stampOf,
} from '@hookline/staged/internal';
import { dirOf, groupByFolder, type HookInput } from '../calls.ts';
import { searchPath } from '../search-path.ts';
import { installedPackages } from './installed.ts';
import { programsOf } from './programs.ts';
import { addPass, hasPass, passFile, removePass } from './store.ts';

/** The project as a hook will see it: the work tree at one moment, or a tree. */
export interface ProjectState extends Fingerprint {
  readonly source: CopySource;
  /** What a hook that asks Git for the changes has them compared with. Undefined stands for HEAD. */
  readonly base: string | undefined;
  /** The files' stamps, if they were taken before the cache is asked. */
  readonly stamps?: ReadonlyMap<string, string>;
}

/** Gives the state of the project, or undefined if no pass can be cached for it. */
export type StateReader = (repository: Repository) => Promise<ProjectState | undefined>;

/** What the cache says about one run of a hook. */
export interface Pass {
  /** The hook has passed on this input before. */
  readonly isCached: boolean;
  /** Records a pass, unless the input changed meanwhile. Staged changes to `fixable` files are the hook's own, and allowed. */
  record(fixable?: readonly string[]): Promise<void>;
}

const NO_CACHE: Pass = { isCached: false, record: async () => {} };

/** Reads the state of the work tree or of a tree, afresh at each call. */
export const stateOf =
  (source: CopySource, base?: string): StateReader =>
  async (repository) => {
    const fingerprint = await fingerprintOf(repository, source);
    return fingerprint && { ...fingerprint, source, base };
  };

/** The size and times of each file on disk. They reveal an edit that was undone before the hook ended. */
export function stampsOf({ cwd }: Repository, { source, files }: ProjectState): Map<string, string> {
  const paths = source === 'disk' ? [...files.keys()] : [];
  return new Map(paths.map((path) => [path, stampOf(join(cwd, path)).text]));
}

function contentOf(path: string | undefined): string | undefined {
  const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
  return path !== undefined && stats?.isFile() && stats.size > 0 ? digestOfFile(path) : undefined;
}

/** The part of a key that does not come from the project's files: the hook, its programs and packages, its arguments and stdin. */
function describeCall({ cwd: top }: Repository, input: HookInput, { files: project }: Fingerprint): string {
  const { hook, event, args, stdinFile, files } = input;
  // These keys differ between events, and do not affect the result.
  const definition = { ...hook, origin: undefined, after: undefined, hint: undefined, passArgs: undefined };
  const getsArgs = hook.passArgs !== false;
  const named = event === 'sendemail-validate' ? args : EVENTS.get(event)?.editsMessage ? args.slice(0, 1) : [];
  const folders = [...groupByFolder(hook, dirOf(hook, top), files, (path) => project.has(path)).keys()];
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
    installedPackages(top, folders, project.keys(), input.env),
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

/** The base of a pass that holds for a whole project, whatever commit came before it. */
export const ANY_BASE = 'any';

/** A message hook goes by HEAD's tree, so that its pass outlasts an amend that only rewords. */
async function baseOfHead(repository: Repository, event: string): Promise<string> {
  if (!EVENTS.get(event)?.editsMessage) return (await headCommit(repository)) ?? '';
  return (await git(repository, ['rev-parse', '-q', '--verify', 'HEAD^{tree}'], { accept: [1], brief: true })).stdout;
}

async function lookUp(repository: Repository, input: HookInput, readState: StateReader): Promise<Pass> {
  const { hook, event } = input;
  const before = await readState(repository);
  // A file that Git ignores can be named to `check`, and a change to it would go unseen.
  if (!before || (passesFiles(hook) && input.files?.some((path) => !before.files.has(path)))) return NO_CACHE;
  const base = before.base ?? (await baseOfHead(repository, event));
  const call = describeCall(repository, input, before);
  // A whole-project hook's pass is stored a second time without its base, for the push of that commit to find.
  const bases = [...new Set([base, judgesProject(hook) ? ANY_BASE : base])];
  const filesFor = (state: ProjectState): string[] => {
    const key = keyOf(call, state);
    return bases.map((one) => passFile(repository.env, sha256().update(`${key} ${one}`).digest('hex')));
  };
  const files = filesFor(before);
  const isOff = input.ignoresPass || /^(0|false)$/.test(repository.env.HOOKLINE_CACHE ?? '');
  if (!isOff && files.slice(0, 1).some(hasPass)) return { ...NO_CACHE, isCached: true };
  // If this run fails or is killed, an earlier pass must not outlive it.
  files.forEach(removePass);
  const stampsBefore = before.stamps ?? stampsOf(repository, before);

  const record = async (fixable: readonly string[]): Promise<void> => {
    const after = before.source === 'disk' ? await stateOf('disk')(repository) : before;
    if (!after || describeCall(repository, input, after) !== call) return;
    if (before.base === undefined && (await baseOfHead(repository, event)) !== base) return;
    const own = new Set(fixable.filter((path) => !after.unstaged.has(path)));
    const stampsAfter = stampsOf(repository, after);
    const isUntouched = (path: string): boolean =>
      before.files.get(path) === after.files.get(path) && stampsBefore.get(path) === stampsAfter.get(path);
    const paths = new Set([...before.files.keys(), ...after.files.keys()]);
    if ([...paths].every((path) => own.has(path) || isUntouched(path))) filesFor(after).forEach(addPass);
  };
  return { isCached: false, record: (fixable = []) => record(fixable).catch(() => {}) };
}

/** Asks the cache just before a hook starts. If anything cannot be read, the hook has to run. */
export async function lookUpPass(input: HookInput, readState: StateReader): Promise<Pass> {
  const { hook, event, repository } = input;
  const applies = hook.cache && repository?.workTree !== undefined && !isReceiving(event, repository.env);
  return applies ? lookUp(repository, input, readState).catch(() => NO_CACHE) : NO_CACHE;
}

/** Runs a hook unless its pass is cached. A hook that has `changed` its input has not passed on that input. */
export async function withCache(
  input: HookInput,
  readState: StateReader,
  run: () => Promise<HookResult & { readonly changed?: readonly string[] }>,
): Promise<HookResult> {
  const pass = await lookUpPass(input, readState);
  if (pass.isCached) return skippedResult(input.hook, 'cached');
  const result = await run();
  if (result.outcome === 'passed' && !result.changed?.length) await pass.record();
  return result;
}
