// Fills the copy of one repository, and then those of its submodules.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { findRepository, git, type Repository } from '@hookline/git';
import { contextForFolder, query } from '@hookline/git/internal';
import { sha256 } from '../hash.ts';
import { hasCargoFolder } from './cargo.ts';
import { fromDisk, listDisk } from './from-disk.ts';
import { fromTree, listTree } from './from-tree.ts';
import { alternates, excludeText, readCheckoutFiles, readRefs, shareIndex, writeGitFolder } from './git-folder.ts';
import { isWorktree, packageLinksIn } from './ignored.ts';
import {
  entriesOf,
  foldersOf,
  fsPath,
  lstat,
  parentOf,
  type RawPath,
  raw,
  rawRecords,
  remove,
  text,
} from './raw-path.ts';
import type { Roots } from './relocate.ts';
import { configText, isSparse, readSettings } from './settings.ts';
import { type Slot, stateFolder } from './slots.ts';
import { type CopyContext, type CopySource, NO_FETCH, type SourceFiles, withoutFetch } from './source.ts';
import { writeState } from './state.ts';
import { type ExpectedPaths, sweep } from './sweep.ts';
import { startSync } from './sync-file.ts';
import { syncIgnored } from './sync-ignored.ts';

/** What to check out, and where. */
export interface CheckoutRequest {
  readonly user: Repository;
  readonly slot: Slot;
  /** The top of this checkout in the copy. */
  readonly folder: string;
  /** The outermost work tree and its copy. */
  readonly project: Roots;
  readonly source: CopySource;
  readonly head: string | undefined;
  /** Files that the checkout has even if they are ignored or outside a sparse checkout. */
  readonly needed: ReadonlySet<RawPath>;
  readonly signal: AbortSignal | undefined;
}

/** A filled checkout. */
export interface Checkout {
  readonly context: CopyContext;
  readonly source: CopySource;
  readonly sourceFiles: SourceFiles;
  readonly ignored: ReadonlySet<RawPath>;
  /** The Git directories that were made for this run, the submodules' too. */
  readonly gitDirs: readonly string[];
}

const CONVERSION_KEYS = /^(filter\.|core\.(autocrlf|eol|symlinks|filemode|attributesfile|sparsecheckout))/;
/** The values of `git -c` are already written into the copy's config. */
const COMMAND_LINE_CONFIG = { GIT_CONFIG_PARAMETERS: undefined, GIT_CONFIG_COUNT: undefined };

/** What Git ignores in the user's work tree. A folder stands for all that it holds. */
async function listIgnored(user: Repository): Promise<RawPath[]> {
  if (user.workTree !== user.cwd) return [];
  const args = ['ls-files', '--others', '--ignored', '--exclude-standard', '--directory', '-z'];
  const ignored = rawRecords((await query(user, args)).bytes).map((path) => path.replace(/\/$/, ''));
  return [...ignored, ...packageLinksIn(raw(user.cwd))];
}

/** Fits the user's ignored paths around the source's files, which win wherever the two collide. */
function expectedPathsOf(
  { user }: Roots,
  { files, submodules }: SourceFiles,
  listed: readonly RawPath[],
): ExpectedPaths {
  const sourceFolders = foldersOf([...files, ...submodules.keys()]);
  const ignored = new Set<RawPath>();
  const isTaken = (path: RawPath): boolean =>
    path !== '' && (files.has(path) || submodules.has(path) || ignored.has(path) || isTaken(parentOf(path)));
  const add = (path: RawPath): void => {
    if (isTaken(path)) return;
    if (!sourceFolders.has(path)) ignored.add(path);
    else if (lstat(`${user}/${path}`)?.isDirectory()) {
      for (const { name } of entriesOf(`${user}/${path}`)) if (name !== '.git') add(`${path}/${name}`);
    }
  };
  for (const path of [...listed].sort()) add(path);

  const folders = new Set([...sourceFolders, ...foldersOf(ignored)]);
  const checkedOut = new Set<RawPath>();
  for (const path of submodules.keys()) {
    const isCheckedOut = lstat(`${user}/${path}/.git`) !== undefined && !isWorktree(`${user}/${path}`);
    (isCheckedOut ? checkedOut : folders).add(path);
  }
  return { files, folders, submodules: checkedOut, ignored };
}

async function checkOutSubmodule(
  outer: CheckoutRequest,
  path: string,
  commit: string | undefined,
): Promise<Checkout | undefined> {
  const top = join(outer.user.workTree ?? outer.user.gitDir, path);
  const user = await findRepository(contextForFolder(outer.user, top));
  if (user?.workTree !== top) return undefined;
  const args = ['rev-parse', '-q', '--verify', `${commit ?? 'HEAD'}^{commit}`];
  const head = (await git(user, args, { accept: [1], env: NO_FETCH, brief: true })).stdout.trim() || undefined;
  if (commit && !head) throw new Error(`submodule '${path}' does not have the recorded commit ${commit.slice(0, 10)}`);
  const source = commit ? { tree: commit } : 'disk';
  return checkOut({ ...outer, user, folder: join(outer.folder, path), source, head, needed: new Set() });
}

/** Brings the files of a checkout in step with the source and with the user's ignored files, and makes it a repository. */
export async function checkOut(request: CheckoutRequest): Promise<Checkout> {
  const { user, folder, source, needed, signal } = request;
  const roots = { user: raw(user.workTree ?? user.gitDir), copy: raw(folder) };
  const kept = stateFolder(request.slot, folder);
  const stateFile = join(kept, 'state.json');
  const ownGitDir = join(kept, 'git');
  const gitDir = join(folder, '.git');
  const ownEnv = { ...NO_FETCH, ...COMMAND_LINE_CONFIG, GIT_DIR: ownGitDir, GIT_WORK_TREE: folder };
  // Queries with the same environment run concurrently.
  const offline = withoutFetch(user);
  const [listing, settings, listed, refs] = await Promise.all([
    source === 'disk' ? listDisk(offline) : listTree(user, source.tree),
    readSettings(offline),
    listIgnored(offline),
    readRefs(offline, request.head),
  ]);
  const sync = startSync(roots, request.project, stateFile, signal);
  sync.hasTaggedCache = hasCargoFolder(request.slot);
  const context: CopyContext = {
    user,
    own: { cwd: folder, env: { ...contextForFolder(user, folder).env, ...ownEnv } },
    sync,
    keptIndex: join(kept, 'index'),
    index: join(ownGitDir, 'index'),
    isSparse: isSparse(settings),
  };
  const sourceFiles =
    source === 'disk' ? fromDisk(context, listing, needed) : fromTree(context, source.tree, listing, needed);
  const expected = expectedPathsOf(roots, sourceFiles, listed);
  mkdirSync(folder, { recursive: true });
  const caches = sweep(sync, expected);

  const checkoutFiles = readCheckoutFiles(user);
  const excluded = excludeText([...expected.ignored, ...caches]);
  const gitFiles = {
    ...checkoutFiles,
    ...refs,
    config: configText(settings, user),
    'info/exclude': `${checkoutFiles['info/exclude'] ?? ''}\n${excluded}`,
  };
  writeGitFolder(ownGitDir, { ...gitFiles, 'objects/info/alternates': alternates(user) });
  const conversion = [
    settings.filter(({ key }) => CONVERSION_KEYS.test(key)),
    checkoutFiles['info/attributes'],
    sourceFiles.attributes,
  ];
  sync.after.conversion = sha256().update(JSON.stringify(conversion)).digest('hex');
  // Git does not write a file again because its filter or line ends have changed. Without an index, it writes all.
  if (sync.before.conversion !== sync.after.conversion) remove(raw(context.keptIndex));
  shareIndex(context.keptIndex, context.index);
  await sourceFiles.write();

  for (const parent of foldersOf(expected.ignored)) mkdirSync(fsPath(`${roots.copy}/${parent}`), { recursive: true });
  await syncIgnored(sync, expected.ignored, expected.files);
  if (sync.hasNewInput) {
    // The sources have to be newer than every ignored file, or `make` would trust the user's output.
    for (const path of expected.files) remove(`${roots.copy}/${path}`);
    shareIndex(context.keptIndex, context.index);
    await sourceFiles.write();
  }
  signal?.throwIfAborted();
  writeState(stateFile, sync.before, sync.after);
  writeGitFolder(gitDir, { ...gitFiles, 'objects/info/alternates': alternates(user, join(ownGitDir, 'objects')) });
  shareIndex(context.index, join(gitDir, 'index'));

  const gitDirs = [gitDir, ownGitDir];
  for (const path of expected.submodules) {
    const inner = await checkOutSubmodule(request, text(path), sourceFiles.submodules.get(path));
    gitDirs.push(...(inner?.gitDirs ?? []));
  }
  return { context, source, sourceFiles, ignored: expected.ignored, gitDirs };
}
