/** The kinds of finding. Later releases only add to them; docs/troubleshooting.md explains each. */
export type FindingCode =
  | 'git-unusable'
  | 'not-installed'
  | 'hooks-off'
  | 'bypassed'
  | 'redirect-broken'
  | 'record-newer'
  | 'record-damaged'
  | 'runtime-missing'
  | 'node-gone'
  | 'hookline-gone'
  | 'trampoline-missing'
  | 'trampoline-overwritten'
  | 'trampoline-not-executable'
  | 'config-error'
  | 'config-warning'
  | 'unknown-event'
  | 'unknown-key'
  | 'no-event'
  | 'value-misread'
  | 'placeholder'
  | 'unwanted-arguments'
  | 'team-file-misplaced'
  | 'setting-ignored'
  | 'too-many-hooks'
  | 'command-not-found'
  | 'folder-missing'
  | 'script-missing'
  | 'script-not-executable'
  | 'script-crlf'
  | 'interpreter-missing'
  | 'lfs-without-hook'
  | 'approval-waiting'
  | 'backup-waiting';

/** One reason that hooks do not run as configured. */
export interface Finding {
  readonly code: FindingCode;
  /** The problem and its place. */
  readonly message: string;
  /** The way out. */
  readonly fix: string;
  /** Whether `repair` makes the fix. */
  readonly fixable: boolean;
}

/** A finding that is the user's to fix. */
export const finding = (code: FindingCode, message: string, fix: string): Finding => ({
  code,
  message,
  fix,
  fixable: false,
});

/** Names a few things, and counts the rest. */
export const listed = (names: readonly string[]): string =>
  names.length > 5 ? `${names.slice(0, 4).join(', ')} and ${names.length - 4} more` : names.join(', ');
