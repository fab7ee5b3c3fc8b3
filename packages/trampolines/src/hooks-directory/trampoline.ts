import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { readIfPresent } from '@hookline/config/internal';
import { quoteForShell } from '@hookline/core';
import { isTrampoline } from '@hookline/legacy';
import { bundled } from '../bundled.ts';
import { lstatIfPresent } from '../disk/changes.ts';
import type { Layout } from '../layout.ts';

let template: string | undefined;

/** The text of a trampoline. It holds no absolute path, so a repository can be moved. */
export function trampolineText(layout: Layout, event: string): string {
  template ??= readFileSync(bundled('trampoline.sh'), 'utf8');
  return template
    .replace('@HOME@', relative(layout.folder, layout.home))
    .replace('@EVENT@', () => quoteForShell(event));
}

/** Whether the file itself is a trampoline. A link to one is somebody's way to share a script between events. */
export const holdsTrampoline = (path: string): boolean => lstatIfPresent(path)?.isFile() === true && isTrampoline(path);

/** What has been added to the end of a trampoline, as with `echo … >> .git/hooks/pre-commit`. */
export function addedLines(path: string): Buffer | undefined {
  const bytes = readIfPresent(path) ?? Buffer.alloc(0);
  const last = bytes.indexOf('\n. "$hl_home/runtime.sh"');
  const added = last < 0 ? undefined : bytes.subarray(bytes.indexOf('\n', last + 1) + 1 || bytes.length);
  return added?.toString().trim() ? added : undefined;
}
