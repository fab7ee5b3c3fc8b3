import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { Repository } from '@hookline/git';
import { EVENTS, type Hook } from '@hookline/model';
import { anchorPathspecs } from '@hookline/model/internal';
import { type FileSource, selectFiles } from '@hookline/staged';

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

/** The files of a hook, from the top of the work tree; undefined where the event has none to give. */
export async function filesOf(
  repository: Repository | undefined,
  hook: Hook,
  eventInput: EventInput,
): Promise<string[] | undefined> {
  const source = sourceOf(eventInput);
  if (!source) return undefined;
  if (!repository) return [];
  const dir = hook.dir && isAbsolute(hook.dir) ? relative(repository.cwd, hook.dir) : hook.dir;
  return selectFiles(repository, source, hook.files.length > 0 ? anchorPathspecs(hook.files, dir).pathspecs : []);
}

/** Throws a `StagedError` if Git refuses a hook's `files`. Only Git knows which those are, so the model cannot say. */
export async function requireGoodFiles(repository: Repository, hook: Hook): Promise<void> {
  await filesOf(repository, hook, { event: 'pre-commit', args: [], stdinFile: undefined, allFiles: false });
}
