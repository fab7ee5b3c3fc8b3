import { existsSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { asideFolder, isNeighbourLink } from '@hookline/legacy/internal';
import { parseGitBoolean } from '@hookline/model/internal';
import { COVERABLE } from '@hookline/runtime/internal';
import { lstatIfPresent } from '@hookline/trampolines/internal';
import { type Finding, finding } from '../finding.ts';
import type { HookState, SetupFacts } from '../inspect.ts';
import { checkProgram, checkShellSource, huskyFileOf } from '../programs/script.ts';
import { searchPathOf } from '../programs/search.ts';

/** What keeps one script from starting. */
export function checkScript(facts: SetupFacts, state: HookState): Finding[] {
  const title = `the ${state.event} script`;
  const problems = checkProgram(state.hook.command, title, searchPathOf(facts, state));
  if (state.obstacle === 'not-executable') {
    // `advice.ignoredHook = false` says that the script is off on purpose.
    const advice = facts.entries.findLast(({ key }) => key === 'advice.ignoredhook');
    if (advice && parseGitBoolean(advice.value) === false) return [];
    return problems.map((one) => ({
      ...one,
      fix: `${one.fix}; if it is off on purpose, set advice.ignoredHook to false`,
    }));
  }
  const husky = huskyFileOf(state.hook.command);
  return husky === undefined ? problems : [...problems, ...checkShellSource(husky, title)];
}

/** Broken links, which Git ignores silently. */
function deadLinks(folder: string): Finding[] {
  return [folder, asideFolder(folder)].flatMap((place) =>
    COVERABLE.flatMap((event) => {
      const path = join(place, event);
      if (!lstatIfPresent(path)?.isSymbolicLink() || existsSync(path) || isNeighbourLink(path, folder)) return [];
      const message = `the ${event} script cannot run: ${path} is a link to ${readlinkSync(path)}, which is missing`;
      return finding('script-missing', message, 'correct the link, or remove it');
    }),
  );
}

/** Hooks-directory scripts, in place or set aside, that cannot start. */
export function checkScripts(facts: SetupFacts): Finding[] {
  const { directories } = facts.setup;
  const scripts = facts.hookStates.filter(({ hook, byGit }) => hook.kind === 'script' && (byGit || !hook.skipped));
  const folders = directories ? new Set([directories.active.path, directories.original.path]) : [];
  return [...scripts.flatMap((script) => checkScript(facts, script)), ...[...folders].flatMap(deadLinks)];
}
