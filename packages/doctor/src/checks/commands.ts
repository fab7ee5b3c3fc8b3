import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { needsYarn } from '@hookline/core/internal';
import { isConfigured } from '@hookline/model';
import { calledInGitDirectory, describeOrigin } from '@hookline/model/internal';
import { holdsTrampoline } from '@hookline/trampolines/internal';
import { type Finding, finding } from '../finding.ts';
import type { HookState, SetupFacts } from '../inspect.ts';
import { firstCommand } from '../programs/first-command.ts';
import { findProgram, type SearchPath } from '../programs/lookup.ts';
import { checkProgram, checkShellSource, isShell } from '../programs/script.ts';
import { searchPathOf } from '../programs/search.ts';

function wordsOf({ setup: { repository } }: SetupFacts, { hook }: HookState, home: string | undefined): string[] {
  const called = calledInGitDirectory(hook.command);
  return called?.isFirst && repository ? [join(repository.commonDir, called.file)] : firstCommand(hook, home);
}

/** After `uninstall`, Git runs the script directly, and the hook that called it does nothing. */
function isUninstalled({ setup: { repository } }: SetupFacts, { event, hook }: HookState): boolean {
  if (!repository || !calledInGitDirectory(hook.command)?.optional) return false;
  const path = join(repository.commonDir, 'hooks', event);
  return existsSync(path) && !holdsTrampoline(path);
}

/** How to call a program that is not on PATH but in the hook's folder or its node_modules. */
function localProgramHint(word: string, { cwd }: SearchPath): string | undefined {
  if (word.includes('/')) return undefined;
  if (findProgram(word, { cwd, path: 'node_modules/.bin' })) {
    return `write \`npx ${word}\`: only team hooks find the programs in node_modules/.bin`;
  }
  return findProgram(word, { cwd, path: '.' }) ? `write \`./${word}\`, to call the file in the project` : undefined;
}

/** With `ignoreMissing`, a program that is not found anywhere is not reported. */
function checkCommandIn(facts: SetupFacts, state: HookState, workspace?: string, ignoreMissing = false): Finding[] {
  const { name } = state.hook;
  const title = `hook '${name}' (${describeOrigin(state.hook)})`;
  const search = searchPathOf(facts, state, workspace);
  if (search.cwd !== undefined && !existsSync(search.cwd)) {
    if (ignoreMissing) return [];
    const message = `${title} cannot run: its folder ${search.cwd} does not exist`;
    return [finding('folder-missing', message, "create it, or correct the hook's `dir`")];
  }
  const notFound = (word: string): Finding[] => {
    const message = `${title} cannot run: '${word}' ${word.includes('/') ? 'is not a file' : 'is not on PATH'}`;
    const nearby = localProgramHint(word, search);
    if (nearby || ignoreMissing) return nearby ? [finding('command-not-found', message, nearby)] : [];
    const install = name.startsWith('team/') ? "install it or the project's packages" : 'install it';
    const fix = calledInGitDirectory(state.hook.command)?.isFirst
      ? 'put the script back, or remove the hook'
      : `${install}, or correct the command`;
    return [finding('command-not-found', message, fix)];
  };
  const top = facts.setup.repository?.workTree;
  const usesPackages = name.startsWith('team/') || workspace !== undefined;
  const usesYarn = usesPackages && top && search.cwd && needsYarn(state.hook.command, search.cwd, top);
  const [word, argument] = usesYarn ? ['yarn'] : wordsOf(facts, state, search.home);
  if (word === undefined) return [];
  const program = findProgram(word, search);
  if (!program) return program === null && !isUninstalled(facts, state) ? notFound(word) : [];
  const problems = checkProgram(program, title, search);
  if (problems.length > 0 || !isShell(word) || argument === undefined || /^[-+]/.test(argument)) return problems;
  const source = findProgram(argument, { cwd: search.cwd, path: `.:${search.path ?? ''}` });
  if (source === null) return notFound(argument.includes('/') ? argument : `./${argument}`);
  return source === undefined ? [] : checkShellSource(source, title);
}

/**
 * What keeps the program of one configured hook from starting. With `workspace`, one folder in which it can start is
 * enough, since the others may never have a file for it.
 */
export function checkCommand(facts: SetupFacts, state: HookState, ignoreMissing = false): Finding[] {
  if (state.hook.builtin) return [];
  const folders = facts.workspaces.get(state.hook.workspace ?? '') ?? [];
  return folders.some((folder) => checkCommandIn(facts, state, folder).length === 0)
    ? []
    : checkCommandIn(facts, state, undefined, ignoreMissing);
}

/** Enabled hooks whose program cannot start. */
export const checkCommands = (facts: SetupFacts): Finding[] =>
  facts.hookStates
    .filter(({ hook }) => isConfigured(hook) && !hook.skipped)
    .flatMap((state) => checkCommand(facts, state));
