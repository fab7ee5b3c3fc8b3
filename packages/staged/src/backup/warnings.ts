import type { Warning } from '../error.ts';
import { quoted } from '../names.ts';

const WORDING = {
  'fix-left-out': (files) => ({
    message: `the fix and your unstaged edits overlap in ${files}: the fix is staged, and the work tree keeps your version`,
  }),
  'change-left-out': (files, kept) => ({
    message: `a hook's changes and your unstaged edits overlap in ${files}: the work tree keeps your version`,
    hint: `the hook's version is kept in ${kept}`,
  }),
  'saved-over': (files, kept) => ({
    message: `the work tree keeps what was saved to ${files}; your version from before is kept in ${kept}`,
  }),
  undone: (files, kept) => ({
    message: `the hook did not succeed, so its changes to ${files} were undone to protect your unstaged edits`,
    hint: `what it left is kept in ${kept}`,
  }),
  mended: (files, kept) => ({
    message: `the hook failed because it fixed ${files}; the fix is in the work tree, so commit again`,
    hint: `your version from before is kept in ${kept}`,
  }),
  killed: (files, kept) => ({
    message: `a hook was killed after it had changed ${files}: the work tree has your version back`,
    hint: `what the hook left is kept in ${kept}`,
  }),
  displaced: (files, kept) => ({
    message: `an editor may have saved ${files} while a hook ran`,
    hint: `if you miss an edit, see ${kept}`,
  }),
  'not-restored': (files, kept) => ({
    message: `unstaged edits to ${files} were not put back, because that would overwrite later changes`,
    hint: `your earlier version is kept in ${kept}; take what you need from it, then delete it`,
  }),
  'not-deleted': (files) => ({
    message: `you had deleted ${files} without staging that; a hook brought it back, and it has changed since`,
    hint: 'delete it again if you do not need it',
  }),
  'changed-since': (files, kept) => ({
    message: `a hook was killed while it could rewrite ${files}, and there are changes since it started`,
    hint: `check them: the version from before the hook is kept in ${kept}`,
  }),
  'copy-missing': (files) => ({
    message: `unstaged edits to ${files} cannot be put back: something removed the copy from the backup`,
  }),
} satisfies Record<string, (files: string, kept: string) => Warning>;

/** What the user has to be told about a file. */
export type WarningKind = keyof typeof WORDING;

/** The warning about some files, whose kept versions are under `keptFolder`. */
export function warningFor(warning: WarningKind, paths: readonly string[], keptFolder: string): Warning {
  return WORDING[warning](quoted(paths), quoted([paths.length === 1 ? `${keptFolder}/${paths[0]}` : keptFolder]));
}
