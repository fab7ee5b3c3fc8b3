/** Why files could not be chosen, hidden or brought back. */
export type StagedErrorCode =
  | 'bad-pathspec'
  | 'name-not-utf8'
  | 'path-blocked'
  | 'busy'
  | 'backup-failed'
  | 'stage-failed'
  | 'restore-failed'
  | 'copy-failed'
  | 'empty-commit';

/** A failure of this package. `hint` is the way out. */
export class StagedError extends Error {
  override readonly name: string = 'StagedError';
  readonly code: StagedErrorCode;
  readonly hint: string;

  constructor(code: StagedErrorCode, message: string, hint: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}

/** Something that the user should know, though the run goes on. */
export interface Warning {
  readonly message: string;
  readonly hint?: string;
}

/** The message of whatever was thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
