import { InstallError } from '../error.ts';

/** Throws on Windows, where trampolines would fail every commit. */
export function requireSupportedPlatform(): void {
  if (process.platform !== 'win32') return;
  throw new InstallError(
    'unsupported',
    'hookline does not run on Windows',
    'use Git and Node inside WSL: https://learn.microsoft.com/windows/wsl/install',
  );
}
