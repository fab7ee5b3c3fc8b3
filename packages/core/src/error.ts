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
  | 'editor-failed';

/** A request that cannot be met. `hint` is the way out. */
export class HooklineError extends Error {
  override readonly name: string = 'HooklineError';
  readonly code: HooklineErrorCode;
  readonly hint: string | undefined;

  constructor(code: HooklineErrorCode, message: string, hint?: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}
