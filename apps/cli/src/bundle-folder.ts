import { join } from 'node:path';

/** The absolute path of a file in `bundle/`, whether this code runs from there or from `dist/`. */
export function bundled(name: string): string {
  const here = import.meta.dirname;
  return here.endsWith('/dist') ? join(here, '../bundle', name) : join(here, name);
}
