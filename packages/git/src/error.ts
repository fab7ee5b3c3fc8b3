/** The base of our error classes. `code` is stable, for programs; `hint` tells the user the way out. */
export class CodedError<Code extends string> extends Error {
  constructor(
    readonly code: Code,
    message: string,
    readonly hint: string | undefined = undefined,
  ) {
    super(message);
  }
}

/** What went wrong in a call to Git. */
export type GitErrorCode = 'git-missing' | 'git-too-old' | 'git-failed' | 'bad-config' | 'no-such-folder';

/** Git could not be started, or refused. `hint` is the way out. */
export class GitError extends CodedError<GitErrorCode> {
  override readonly name: string = 'GitError';
}
