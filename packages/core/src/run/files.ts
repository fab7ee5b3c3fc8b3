import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { Repository } from '@hookline/git';
import { EVENTS, type Hook } from '@hookline/model';
import { anchorPathspecs, needsFiles, passesFiles } from '@hookline/model/internal';
import type { FileSource } from '@hookline/staged';
import { type FileFilter, type FileSet, inGitOrder, selectFileSets } from '@hookline/staged/internal';

/** One firing of an event: what says which files it is about. */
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

/** Git sends a commit itself, whatever `git replace` shows in its place. */
export const asSent = (repository: Repository): Repository => ({
  ...repository,
  env: { ...repository.env, GIT_NO_REPLACE_OBJECTS: '1' },
});

/** What narrows the files of an event to those of a hook. */
export function filterOf(repository: Repository, hook: Hook): FileFilter {
  const dir = hook.dir && isAbsolute(hook.dir) ? relative(repository.cwd, hook.dir) : hook.dir;
  return {
    pathspecs: hook.files.length > 0 ? anchorPathspecs(hook.files, dir).pathspecs : [],
    types: hook.types ?? [],
    withDeleted: needsFiles(hook) && !passesFiles(hook),
    forFix: hook.fix,
  };
}

/** The files of a hook, from the top of the work tree: a set for each pushed tip, or one. Undefined where the event has none to give. */
export async function fileSetsOf(
  repository: Repository | undefined,
  hook: Hook,
  eventInput: EventInput,
): Promise<FileSet[] | undefined> {
  const source = sourceOf(eventInput);
  if (!source) return undefined;
  if (!repository) return [];
  return selectFileSets(source.kind === 'pushed' ? asSent(repository) : repository, source, filterOf(repository, hook));
}

/** The files of all sets together. */
export const unionOf = (sets: readonly FileSet[]): string[] => inGitOrder(sets.flatMap(({ files }) => files));

/** The files of a hook, from the top of the work tree; undefined where the event has none to give. */
export async function filesOf(
  repository: Repository | undefined,
  hook: Hook,
  eventInput: EventInput,
): Promise<string[] | undefined> {
  const sets = await fileSetsOf(repository, hook, eventInput);
  return sets && unionOf(sets);
}

/** The files that a hook may read or change; undefined for all, as for a hook that is passed none. */
export async function filesAtStake(
  repository: Repository | undefined,
  hook: Hook,
  eventInput: EventInput,
): Promise<string[] | undefined> {
  const files = needsFiles(hook) ? await filesOf(repository, hook, eventInput) : undefined;
  return files?.length === 0 || (passesFiles(hook) && hook.view !== 'tree') ? files : undefined;
}

/** Throws a `StagedError` if Git refuses a hook's `files`. Only Git knows which those are, so the model cannot say. */
export async function requireGoodFiles(repository: Repository, hook: Hook): Promise<void> {
  await filesOf(repository, hook, { event: 'pre-commit', args: [], stdinFile: undefined, allFiles: false });
}
