// One run asks Git each question once, and again only after the answer may have changed.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Repository } from '@hookline/git';

/** What an answer depends on: nothing that a run changes, the index, or the index and the files on disk. */
type Dependency = 'history' | 'index' | 'work-tree';

interface KnownAnswer {
  readonly version: string;
  readonly answer: Promise<unknown>;
}

const CHECKSUM_BYTES = 32;
/** About a thousand files. */
const SMALL_INDEX_BYTES = 100_000;
const answersOf = new WeakMap<Repository, Map<string, KnownAnswer>>();
let workTreeVersion = 0;

/** The index that the commit is made from. */
export function indexFile({ cwd, env, gitDir }: Repository): string {
  return env.GIT_INDEX_FILE ? resolve(cwd, env.GIT_INDEX_FILE) : join(gitDir, 'index');
}

/** Whether it costs less to go through all files in Node than to start one more Git process. */
export function isIndexSmall(repository: Repository): boolean {
  return (statSync(indexFile(repository), { throwIfNoEntry: false })?.size ?? 0) < SMALL_INDEX_BYTES;
}

/** Text that changes whenever Git writes the index. The checksum at its end covers file systems with a coarse clock. */
export function indexVersion(repository: Repository): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(indexFile(repository), 'r');
    const { ino, size, mtimeMs } = fstatSync(descriptor);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    readSync(descriptor, checksum, 0, CHECKSUM_BYTES, Math.max(size - CHECKSUM_BYTES, 0));
    return `${ino} ${size} ${mtimeMs} ${checksum.toString('hex')}`;
  } catch {
    return 'absent';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/**
 * Has this package reuse Git's answers for this `Repository` object, which must serve a single run. Its user must call
 * {@link forgetWorkTree} whenever a hook has ended.
 */
export function reuseAnswers(repository: Repository): Repository {
  answersOf.set(repository, new Map());
  return repository;
}

/** Drops all answers about the files on disk, since something may have written to them. */
export function forgetWorkTree(): void {
  workTreeVersion++;
}

function versionOf(repository: Repository, dependency: Dependency): string {
  if (dependency === 'history') return '';
  return `${indexVersion(repository)} ${dependency === 'work-tree' ? workTreeVersion : ''}`;
}

/** The answer to a question, if it has been asked and still holds. */
export function knownAnswer<T>(
  repository: Repository,
  dependency: Dependency,
  question: string,
): Promise<T> | undefined {
  const known = answersOf.get(repository)?.get(question);
  // A question has one asker, and so one type of answer.
  return known && known.version === versionOf(repository, dependency) ? (known.answer as Promise<T>) : undefined;
}

/** Calls `ask` unless the answer is known. Callers share the answer, and must not change it. */
export function askOnce<T>(
  repository: Repository,
  dependency: Dependency,
  question: string,
  ask: () => Promise<T>,
): Promise<T> {
  const answers = answersOf.get(repository);
  if (!answers) return ask();
  const known = knownAnswer<T>(repository, dependency, question);
  if (known) return known;
  const version = versionOf(repository, dependency);
  const answer = ask();
  answers.set(question, { version, answer });
  return answer;
}
