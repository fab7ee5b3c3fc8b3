import { join } from 'node:path';
import { managerOf } from '@hookline/legacy';
import { isExecutable, lfsObjectsFolder } from '@hookline/legacy/internal';
import { EVENTS } from '@hookline/model';
import { namesIn } from '@hookline/trampolines/internal';
import { type Finding, finding } from '../finding.ts';
import type { HookState, SetupFacts } from '../inspect.ts';
import { OBSTACLES } from '../obstacles.ts';
import { firstCommand } from '../programs/first-command.ts';
import { findProgram } from '../programs/lookup.ts';
import { huskyFileOf, textOf } from '../programs/script.ts';
import { searchPathOf } from '../programs/search.ts';

const mentionsLfs = (text: string): boolean => /^(?!\s*#).*(\bgit[ -]lfs\b|\blfs (pre|post)-)/m.test(text);

/** A script, and the files that it is known to run. */
function filesCalledBy(script: string, workTree: string): string[] {
  const folder = `${script}.d`;
  const preCommit =
    managerOf(script) === 'pre-commit' ? [`${script}.legacy`, join(workTree, '.pre-commit-config.yaml')] : [];
  const dispatched = namesIn(folder)
    .map((name) => join(folder, name))
    .filter(isExecutable);
  return [huskyFileOf(script) ?? script, script, ...preCommit, ...dispatched];
}

function callsLfs(facts: SetupFacts, state: HookState, workTree: string): boolean {
  const { hook } = state;
  if (hook.kind === 'script') {
    // lefthook runs the hooks of Git LFS itself.
    return (
      managerOf(hook.command) === 'lefthook' || filesCalledBy(hook.command, workTree).map(textOf).some(mentionsLfs)
    );
  }
  const search = searchPathOf(facts, state);
  const paths = firstCommand(hook, search.home).filter((word) => word.includes('/'));
  return [hook.command, ...paths.map((word) => textOf(findProgram(word, search) ?? ''))].some(mentionsLfs);
}

function checkEvent(facts: SetupFacts, event: string, workTree: string): Finding[] {
  const hookStates = facts.hookStates.filter((state) => state.event === event);
  const callers = hookStates.filter((state) => callsLfs(facts, state, workTree));
  // Broken config stops the push as a whole.
  const isBroken = facts.errors.some((error) => (error.event ?? event) === event);
  if (isBroken || callers.some(({ obstacle }) => !obstacle)) return [];
  const loss = event === 'pre-push' ? 'a push uploads none of its files' : 'lockable files stay writable';
  const report = (cause: string, fix: string): Finding[] => [
    finding('lfs-without-hook', `Git LFS is in use, but ${loss}: ${cause}`, fix),
  ];
  const add = `run \`hookline add 'git lfs ${event}' ${event}\``;
  const obstacle = callers[0]?.obstacle;
  if (obstacle === 'no-trampoline') {
    return report(`nothing runs \`git lfs ${event}\``, 'run `git lfs update`, or `hookline install`');
  }
  if (obstacle) {
    const fix =
      obstacle === 'run-hook-dir'
        ? `change that setting, or ${add}`
        : `let it run, or run \`git lfs push\` after each push`;
    return report(`its ${event} hook does not run (${OBSTACLES[obstacle]})`, fix);
  }
  const script = hookStates.find(({ hook }) => hook.kind === 'script')?.hook.command;
  return report(
    script
      ? `${huskyFileOf(script) ?? script} does not call \`git lfs ${event}\``
      : `nothing runs \`git lfs ${event}\``,
    add,
  );
}

/** A repository with Git LFS objects, and nothing that runs the hooks of LFS. */
export function checkLfs(facts: SetupFacts): Finding[] {
  const { repository } = facts.setup;
  const objects = repository && lfsObjectsFolder(repository, facts.entries);
  // Almost any `git lfs` command makes the folder.
  if (!repository?.workTree || !objects || namesIn(objects).length === 0) return [];
  const { workTree } = repository;
  // The LFS hooks other than pre-push only keep lockable files read-only.
  const locks = /^[^#\n]*\slockable\b/m.test(textOf(join(workTree, '.gitattributes')));
  const events = [...EVENTS].filter(([event, { lfs }]) => lfs && (locks || event === 'pre-push'));
  return events.flatMap(([event]) => checkEvent(facts, event, workTree));
}
