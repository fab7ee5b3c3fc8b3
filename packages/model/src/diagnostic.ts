import { distance } from 'fastest-levenshtein';
import { type ConfigEntry, describeEntry } from './entry.ts';

/** A problem, with a hint on how to fix it. */
export interface Diagnostic {
  readonly message: string;
  readonly hint?: string | undefined;
}

/** A config problem that is not fatal. */
export interface ConfigWarning extends Diagnostic {
  /** The hook that it concerns, if only one. */
  readonly about?: string;
  /** A Git that runs config hooks has already said this. */
  readonly alsoFromGit?: true;
}

/** Why no plan can be made. */
export type PlanErrorCode = 'unknown-event' | 'missing-command' | 'bad-name' | 'bad-value' | 'cycle' | 'too-many-hooks';

/** The config cannot be turned into a plan. */
export class PlanError extends Error {
  override readonly name: string = 'PlanError';
  readonly code: PlanErrorCode;
  readonly hint: string | undefined;

  constructor(code: PlanErrorCode, message: string, hint?: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}

/** Returns the PlanError that `ask` throws in place of its result. */
export function orPlanError<T>(ask: () => T): T | PlanError {
  try {
    return ask();
  } catch (error) {
    if (error instanceof PlanError) return error;
    throw error;
  }
}

export function badValue(entry: ConfigEntry, accepted: string, explanation?: string): PlanError {
  const problem = entry.value === null ? 'missing value' : `bad value '${entry.value}'`;
  return new PlanError('bad-value', `${problem} for ${describeEntry(entry)}`, explanation ?? `it takes ${accepted}`);
}

export function missingCommand(name: string, subscription: ConfigEntry): PlanError {
  const key = subscription.key.replace(/[^.]*$/, 'command');
  return new PlanError(
    'missing-command',
    `hook '${name}' has an event but no command (${describeEntry(subscription)})`,
    `set ${key}, or remove ${subscription.key}`,
  );
}

const letters = (word: string): string => [...word.toLowerCase()].sort().join('');

/** The candidate that is spelt most like a word. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: { candidate: string; score: number } | undefined;
  const sorted = letters(word);
  for (const candidate of candidates) {
    // A swap of two letters counts as two edits, so break ties in favour of an anagram.
    const score = distance(word.toLowerCase(), candidate.toLowerCase()) - (sorted === letters(candidate) ? 0.5 : 0);
    if (!best || score < best.score) best = { candidate, score };
  }
  return best?.candidate;
}

/** The candidate that a word misspells or abbreviates, if any. */
export function similar(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const isLike = (other: string): boolean =>
    distance(typed, other) <= Math.max(typed.length, other.length) / 2 ||
    letters(typed) === letters(other) ||
    (typed.length > 1 && other.startsWith(typed)) ||
    // A team hook is also known by its short name.
    (other.includes('/') && isLike(other.slice(other.indexOf('/') + 1)));
  const alike = [...candidates].filter((candidate) => isLike(candidate.toLowerCase()));
  return nearest(word, alike);
}
