// `git hook run` takes any name, and tools such as git-annex have events of their own. Where Git looks in our folder,
// the scripts of those events need trampolines too. The runtime's `hl_lacks_trampoline` goes by the same rule.
import { join } from 'node:path';
import { isExecutable } from '@hookline/legacy/internal';
import { EVENTS } from '@hookline/model';
import { type Change, ensureFile, ensureGone, lstatIfPresent } from '../disk/changes.ts';
import { type Layout, namesIn } from '../layout.ts';
import { holdsTrampoline, trampolineText } from './trampoline.ts';

/** A name such as `pre-commit.old` belongs to a known event. */
const customNamesIn = (folder: string): string[] =>
  namesIn(folder).filter((name) => !/^\.|\.sample$/.test(name) && !EVENTS.has(name.split('.')[0] ?? ''));

/** Adds a trampoline for each custom event that has a script in `chained`, the user's own hooks directory. */
export const coverCustomEvents = (layout: Layout, chained: string): Change[] =>
  customNamesIn(chained)
    .filter((event) => isExecutable(join(chained, event)) && !lstatIfPresent(join(layout.folder, event)))
    .flatMap((event) => ensureFile(join(layout.folder, event), trampolineText(layout, event), 0o755));

/** Removes the trampolines of custom events, except those that still have a script in `chained`. */
export const uncoverCustomEvents = ({ folder }: Layout, chained?: string): Change[] =>
  customNamesIn(folder)
    .filter((event) => holdsTrampoline(join(folder, event)) && !(chained && isExecutable(join(chained, event))))
    .flatMap((event) => ensureGone(join(folder, event)));
