import { quoteForShell } from '@hookline/core';
import { asText, type Table } from '../documents.ts';

/**
 * Shell text that loads the `rc` file, if any, before a command that runs in `root`. The path stays unquoted, as in
 * lefthook, so `~` and variables expand.
 */
export function rcPrefix(config: Table, root = ''): string {
  const rc = asText(config.rc, '`rc`').trim();
  if (rc === '') return '';
  // `.` looks on PATH for a name without a slash.
  const path = /^[\w.-]+$/.test(rc) ? `./${rc}` : rc;
  const load = `[ ! -f ${path} ] || . ${path}; `;
  return root === '' ? load : `cd ${root.replace(/[^/]+/g, '..')}; ${load}cd ${quoteForShell(`./${root}`)} || exit; `;
}
