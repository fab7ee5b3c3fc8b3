import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { Repository } from '@hookline/git';
import { EVENTS, type Hook, viewOf } from '@hookline/model';
import { anchorPathspecs, filesOfBuiltin, languagesOf, needsFiles, passesFiles } from '@hookline/model/internal';
import type { FileSource } from '@hookline/staged';
import {
  type FileFilter,
  type FileSet,
  indexFile,
  inGitOrder,
  selectFileSets,
  stampOf,
} from '@hookline/staged/internal';
import type { FileSelector } from '../pipeline.ts';

/** What Git gives the hooks of an event. It says which files the event is about. */
export interface EventInput {
  readonly event: string;
  readonly args: readonly string[];
  readonly stdinFile: string | undefined;
  readonly allFiles: boolean;
}

function sourceOf({ event, args: [first = '', second = ''], stdinFile, allFiles }: EventInput): FileSource | undefined {
  const facts = EVENTS.get(event);
  const stdin = (): string => (stdinFile === undefined ? '' : readFileSync(stdinFile, 'utf8'));
  if (allFiles) return { kind: 'tracked' };
  // Another tool's event, such as `lint`, is most likely about what is to be committed.
  switch (facts ? facts.files : 'staged') {
    case 'staged':
      return { kind: 'staged' };
    case 'pushed':
      return { kind: 'pushed', remote: first, updates: stdin() };
    case 'checked-out':
      return { kind: 'checked-out', from: first, to: second };
    case 'merged':
      return { kind: 'merged', squash: first === '1' };
    case 'rewritten':
      return { kind: 'rewritten', command: first, rewrites: stdin() };
    case undefined:
      return undefined;
  }
}

/** The repository as a push sees it: Git sends a commit itself, and not what `git replace` shows in its place. */
export const withoutReplacements = (repository: Repository): Repository =>
  repository.env.GIT_NO_REPLACE_OBJECTS
    ? repository
    : { ...repository, env: { ...repository.env, GIT_NO_REPLACE_OBJECTS: '1' } };

/** What narrows the files of an event to those of a hook. */
export function filterOf(repository: Repository, hook: Hook): FileFilter {
  const dir = hook.dir && isAbsolute(hook.dir) ? relative(repository.cwd, hook.dir) : hook.dir;
  return {
    pathspecs: hook.files.length > 0 || (hook.builtin && dir) ? anchorPathspecs(hook.files, dir).pathspecs : [],
    types: hook.types ?? [],
    languagesOf,
    withDeleted: needsFiles(hook) && !passesFiles(hook),
    forFix: hook.fix,
  };
}

function selectorOf(repository: Repository | undefined, input: EventInput): FileSelector {
  // The files of a push never change, and the place asks for them too.
  const pushed = new Map<Hook, Promise<FileSet[]>>();
  return async (hook) => {
    const source = sourceOf(input);
    // A hook without `files` still has to be shown its view of the staged files, or of each pushed tip.
    const hasView = viewOf(hook) !== 'worktree';
    const seesPush = source?.kind === 'pushed' && hasView && repository;
    const seesCommit =
      source?.kind === 'staged' &&
      input.event === 'pre-commit' &&
      (viewOf(hook) === 'files' || hook.fix) &&
      repository?.workTree;
    if (!source || !(needsFiles(hook) || seesPush || seesCommit)) return undefined;
    if (!repository) return [];
    if (source.kind !== 'pushed') return selectFileSets(repository, source, filterOf(repository, hook));
    const selecting =
      pushed.get(hook) ?? selectFileSets(withoutReplacements(repository), source, filterOf(repository, hook));
    pushed.set(hook, selecting);
    const sets = await selecting;
    return hasView ? sets : [{ files: inGitOrder(sets.flatMap(({ files }) => files)) }];
  };
}

/** Selects each hook's files among those that the event is about. */
export function eventFiles(repository: Repository | undefined, input: EventInput): FileSelector {
  const select = selectorOf(repository, input);
  // Most built-ins have the same keys, and take less time than Git takes to list their files.
  const shared = new Map<string, ReturnType<FileSelector>>();
  return async (hook) => {
    if (!hook.builtin || !hook.passFiles || !repository) return select(hook);
    const key = JSON.stringify([filterOf(repository, hook), viewOf(hook), stampOf(indexFile(repository)).text]);
    if (!shared.has(key)) shared.set(key, select(hook));
    return (await shared.get(key))?.map((set) => ({ ...set, files: filesOfBuiltin(hook, set.files) }));
  };
}

/** Throws a `StagedError` if Git refuses a hook's `files`. Only Git knows which pathspecs are valid. */
export async function requireGoodFiles(repository: Repository, hook: Hook): Promise<void> {
  await selectFileSets(repository, { kind: 'staged' }, filterOf(repository, hook));
}
