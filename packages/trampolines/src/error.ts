/** Why trampolines cannot be installed or removed. */
export type InstallErrorCode = 'unwritable' | 'config-locked' | 'bad-request' | 'incomplete' | 'unsupported';

/** An install or uninstall cannot be done. `hint` is the way out. */
export class InstallError extends Error {
  override readonly name: string = 'InstallError';
  readonly code: InstallErrorCode;
  readonly hint: string | undefined;

  constructor(code: InstallErrorCode, message: string, hint?: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}
