/** What went wrong in a call to Git. */
export type GitErrorCode = 'git-missing' | 'git-too-old' | 'git-failed' | 'bad-config' | 'no-such-folder';

/** Git could not be started, or refused. `hint` is the way out. */
export class GitError extends Error {
  override readonly name: string = 'GitError';
  readonly code: GitErrorCode;
  readonly hint: string | undefined;

  constructor(code: GitErrorCode, message: string, hint?: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}
