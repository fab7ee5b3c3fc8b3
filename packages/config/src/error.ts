import { CodedError, errorCode } from '@hookline/git/internal';

/** What went wrong with a file that hookline reads or writes. */
export type ConfigErrorCode =
  'unreadable' | 'unwritable' | 'newer-format' | 'locked' | 'changed' | 'no-such-scope' | 'bad-entry';

/** A config file or one of hookline's own files cannot be used. `hint` is the way out. */
export class ConfigError extends CodedError<ConfigErrorCode> {
  override readonly name: string = 'ConfigError';
}

/** Runs an optional action. Undefined if a system call in it fails. */
export function bestEffort<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}
