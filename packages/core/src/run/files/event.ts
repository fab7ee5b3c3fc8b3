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
import type { FileSelector } from './selector.ts';

/** What Git gives the hooks of an event. It says which files the event is about. */
export interface EventInput {
  readonly event: string;
  readonly args: readonly string[];
  readonly stdinFile: string | undefined;
  readonly allFiles: boolean;
}

/** Which files an event is about. Another tool's event, such as `lint`, is most likely about what is to be committed. */
export const fileKindOf = (event: string): FileSource['kind'] | undefined =>
  EVENTS.has(event) ? EVENTS.get(event)?.files : 'staged';

function sourceOf({ event, args: [first = '', second = ''], stdinFile, allFiles }: EventInput): FileSource | undefined {
  const stdin = (): string => (stdinFile === undefined ? '' : readFileSync(stdinFile, 'utf8'));
  if (allFiles) return { kind: 'tracked' };
  switch (fileKindOf(event)) {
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
    default:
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

/** Whether a hook is given files, or at least has to be shown its view of the staged files or of each pushed tip. */
function choosesFiles(repository: Repository | undefined, event: string, { kind }: FileSource, hook: Hook): boolean {
  if (needsFiles(hook)) return true;
  if (kind === 'pushed') return repository !== undefined && viewOf(hook) !== 'worktree';
  const seesStaged = kind === 'staged' && event === 'pre-commit' && repository?.workTree !== undefined;
  return seesStaged && (viewOf(hook) === 'files' || hook.fix);
}

/** Selects each hook's files among those that the event is about. */
export function eventFiles(repository: Repository | undefined, input: EventInput): FileSelector {
  const known = new Map<string, Promise<FileSet[]>>();

  /** The files of a push never change. Most built-ins have the same filter, and take less time than selecting does. */
  function select(repository: Repository, source: FileSource, hook: Hook): Promise<FileSet[]> {
    const filter = filterOf(repository, hook);
    const isPush = source.kind === 'pushed';
    if (!isPush && !hook.builtin) return selectFileSets(repository, source, filter);
    const key = JSON.stringify([filter, isPush || stampOf(indexFile(repository)).text]);
    const sets =
      known.get(key) ?? selectFileSets(isPush ? withoutReplacements(repository) : repository, source, filter);
    known.set(key, sets);
    return sets;
  }

  return async (hook) => {
    const source = sourceOf(input);
    if (!source || !choosesFiles(repository, input.event, source, hook)) return undefined;
    if (!repository) return [];
    const found = await select(repository, source, hook);
    const sets = found.map((set) => ({ ...set, files: filesOfBuiltin(hook, set.files) }));
    const joinsTips = source.kind === 'pushed' && viewOf(hook) === 'worktree';
    return joinsTips ? [{ files: inGitOrder(sets.flatMap(({ files }) => files)) }] : sets;
  };
}

/** Throws a `StagedError` if Git refuses a hook's `files`. Only Git knows which pathspecs are valid. */
export async function requireGoodFiles(repository: Repository, hook: Hook): Promise<void> {
  await selectFileSets(repository, { kind: 'staged' }, filterOf(repository, hook));
}
