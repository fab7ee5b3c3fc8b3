import { CodedError } from '@hookline/git/internal';

/** Why trampolines cannot be installed or removed. */
export type InstallErrorCode = 'unwritable' | 'config-locked' | 'bad-request' | 'incomplete' | 'unsupported';

/** An install or uninstall cannot be done. `hint` is the way out. */
export class InstallError extends CodedError<InstallErrorCode> {
  override readonly name: string = 'InstallError';
}
