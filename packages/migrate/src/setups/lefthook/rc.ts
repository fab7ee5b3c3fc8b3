import { quoteForShell } from '@hookline/core';
import { asText, type Table } from '../documents.ts';

/**
 * Shell text that loads the config's `rc` file as lefthook's script does, to go before a command that runs in `root`.
 * Empty without an `rc`. The value is shell text to lefthook too, so `~` and variables in it keep their meaning.
 */
export function rcPrefix(config: Table, root = ''): string {
  const rc = asText(config.rc, '`rc`').trim();
  if (rc === '') return '';
  // `.` looks on PATH for a name without a slash.
  const path = /^[\w.-]+$/.test(rc) ? `./${rc}` : rc;
  const load = `[ ! -f ${path} ] || . ${path}; `;
  return root === '' ? load : `cd ${root.replace(/[^/]+/g, '..')}; ${load}cd ${quoteForShell(`./${root}`)} || exit; `;
}
