import { CodedError } from '@hookline/git/internal';

/** What a caller asked for that cannot be done. */
export type HooklineErrorCode =
  | 'not-a-repository'
  | 'unknown-hook'
  | 'bad-argument'
  | 'wrong-scope'
  | 'name-taken'
  | 'cannot-reorder'
  | 'bad-list'
  | 'stale-list'
  | 'unknown-set'
  | 'fetch-failed'
  | 'bad-set'
  | 'set-edited'
  | 'tag-moved'
  | 'editor-failed';

/** A request that cannot be met. `hint` is the way out. */
export class HooklineError extends CodedError<HooklineErrorCode> {
  override readonly name: string = 'HooklineError';
}
