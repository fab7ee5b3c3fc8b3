import { quoteForShell } from '@hookline/core';
import type { HookBody } from '../found-hook.ts';
import { readsProject } from './command.ts';
import type { PreCommitHook } from './config.ts';
import type { Invocation } from './invocation.ts';

/** Installed again, either tool moves the trampoline to `<event>.legacy`, calls it, and then runs its hooks itself. */
const UNLESS_INSIDE = 'test -n "$PRE_COMMIT_RUNNING_LEGACY$PREK_RUNNING_LEGACY" ||';
/** The tool fails after a fix. In a partly staged file that undoes the fix, so committing again would fail in the same way. */
const FIX_HINT = 'if files were modified, run `hookline fix` and stage the changes';

/** The name by which `SKIP` can name a hook. */
export const skipName = ({ id, alias }: PreCommitHook): string => alias || id;

/** Whether a hook is about submodules or symbolic links, which hookline does not pass to a `fix` hook. */
export const needsOtherFiles = ({ id, keys }: PreCommitHook): boolean =>
  /^forbid-(new-)?submodules$/.test(id) ||
  [keys.types, keys.types_or].flat().some((type) => type === 'directory' || type === 'symlink');

function startSkipping({ start }: Invocation, skipped: readonly PreCommitHook[]): string {
  const names = [...new Set(skipped.map(skipName))].join(',');
  return names === '' ? start : `SKIP=${quoteForShell(names)}\${SKIP:+,$SKIP} ${start}`;
}

/** The hooks that a command has the tool skip; undefined unless it is a command that runs the rest of a config. */
export function skippedBy(command: string): string[] | undefined {
  if (!/(pre.commit|prek)\S* (hook-impl |run (.* )?--files$)/.test(command)) return undefined;
  return /\bSKIP='?(.*?)'?\$\{SKIP/.exec(command)?.[1]?.split(',') ?? [];
}

const nameOf = ({ program }: Invocation, event: string): string =>
  (program === 'prek' ? program : 'pre-commit-run') + (event === 'pre-commit' ? '' : `-${event}`);

const configFlag = ({ flags }: Invocation): string =>
  / ?--config[= ]\S+/.exec(flags.replace('--config=.pre-commit-config.yaml', ''))?.[0].replace(/^ ?/, ' ') ?? '';

/** The hook that has the tool run on hookline's files. `staying` is undefined for a config that could not be read. */
export function runOnFiles(
  invocation: Invocation,
  event: string,
  skipped: readonly PreCommitHook[],
  staying?: readonly PreCommitHook[],
): HookBody {
  const isCommit = event === 'pre-commit';
  // A manifest that we have not seen may say `always_run`, and a commit that only deletes has no files.
  const mayRunWithoutFiles = ({ keys, known, repo }: PreCommitHook): boolean =>
    keys.always_run === true || (isCommit && !known && repo !== 'local');
  const alwaysRun = (staying?.some(mayRunWithoutFiles) ?? true) || undefined;
  // Given files, the tool no longer hides the unstaged edits in the others.
  const view = event !== 'pre-merge-commit' && staying?.some(readsProject) ? 'tracked' : undefined;
  // Every version of pre-commit knows the stages by their older names, and prek does not.
  const stageName = invocation.program === 'prek' ? event : event.replace('pre-', '');
  const stage = isCommit ? '' : ` --hook-stage ${stageName}`;
  return {
    name: nameOf(invocation, event),
    command: `${startSkipping(invocation, skipped)} run${configFlag(invocation)}${stage} --files`,
    extras: { files: ['*'], alwaysRun, fix: isCommit || undefined, view, hint: isCommit ? FIX_HINT : undefined },
  };
}

/** The hook that has the tool run one of its hooks on the files that it finds itself. */
export const runAlone = (invocation: Invocation, hook: PreCommitHook): HookBody => ({
  name: skipName(hook),
  command: `${invocation.start} run${configFlag(invocation)} ${quoteForShell(skipName(hook))}`,
  extras: { passArgs: false },
});

/** The hook that starts the tool as its own script does, with the event's arguments and stdin. */
export function runAsScript(invocation: Invocation, event: string, skipped: readonly PreCommitHook[]): HookBody {
  // The tool runs `<event>.legacy` from this folder: the script that it displaced.
  const flags = `${invocation.flags} --hook-type=${event} --hook-dir "$(git rev-parse --git-common-dir)/hooks"`.trim();
  return {
    name: nameOf(invocation, event),
    command: `${UNLESS_INSIDE} ${startSkipping(invocation, skipped)} hook-impl ${flags} --`,
    extras: {},
  };
}
