import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { needsYarn } from '@hookline/core/internal';
import { isConfigured } from '@hookline/model';
import { calledInGitDirectory } from '@hookline/model/internal';
import { holdsTrampoline } from '@hookline/trampolines/internal';
import { type Finding, finding } from '../finding.ts';
import { firstCommand } from '../programs/first-command.ts';
import { findProgram, type Search } from '../programs/lookup.ts';
import { checkProgram, checkShellSource, isShell } from '../programs/script.ts';
import { searchOf } from '../programs/search.ts';
import type { HookState, Survey } from '../survey.ts';

function wordsOf({ setup: { repository } }: Survey, { hook }: HookState, home: string | undefined): string[] {
  const called = calledInGitDirectory(hook.command);
  return called?.isFirst && repository ? [join(repository.commonDir, called.file)] : firstCommand(hook, home);
}

/** `uninstall` has moved the script back, where it runs unaided, and the hook that called it does nothing. */
function isRetired({ setup: { repository } }: Survey, { event, hook }: HookState): boolean {
  if (!repository || !calledInGitDirectory(hook.command)?.optional) return false;
  const path = join(repository.commonDir, 'hooks', event);
  return existsSync(path) && !holdsTrampoline(path);
}

/** How to call a program that is not on PATH, but is in the folder where the hook starts or among its packages. */
function wayToNearby(word: string, { cwd }: Search): string | undefined {
  if (word.includes('/')) return undefined;
  if (findProgram(word, { cwd, path: 'node_modules/.bin' })) {
    return `write \`npx ${word}\`: only team hooks find the programs in node_modules/.bin`;
  }
  return findProgram(word, { cwd, path: '.' }) ? `write \`./${word}\`, to call the file in the project` : undefined;
}

/** With `onlyNearby`, a program that is nowhere to be seen is no finding. */
function checkCommandIn(survey: Survey, state: HookState, workspace?: string, onlyNearby = false): Finding[] {
  const { name, origin } = state.hook;
  const title = `hook '${name}' (${origin})`;
  const search = searchOf(survey, state, workspace);
  if (search.cwd !== undefined && !existsSync(search.cwd)) {
    if (onlyNearby) return [];
    const message = `${title} cannot run: its folder ${search.cwd} does not exist`;
    return [finding('folder-missing', message, "create it, or correct the hook's `dir`")];
  }
  const notFound = (word: string): Finding[] => {
    const message = `${title} cannot run: '${word}' ${word.includes('/') ? 'is not a file' : 'is not on PATH'}`;
    const nearby = wayToNearby(word, search);
    if (nearby || onlyNearby) return nearby ? [finding('command-not-found', message, nearby)] : [];
    const install = name.startsWith('team/') ? "install it or the project's packages" : 'install it';
    const fix = calledInGitDirectory(state.hook.command)?.isFirst
      ? 'put the script back, or remove the hook'
      : `${install}, or correct the command`;
    return [finding('command-not-found', message, fix)];
  };
  const top = survey.setup.repository?.workTree;
  const usesPackages = name.startsWith('team/') || workspace !== undefined;
  const isYarns = usesPackages && top && search.cwd && needsYarn(state.hook.command, search.cwd, top);
  const [word, argument] = isYarns ? ['yarn'] : wordsOf(survey, state, search.home);
  if (word === undefined) return [];
  const program = findProgram(word, search);
  if (!program) return program === null && !isRetired(survey, state) ? notFound(word) : [];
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
export function checkCommand(survey: Survey, state: HookState, onlyNearby = false): Finding[] {
  const folders = survey.workspaces.get(state.hook.workspace ?? '') ?? [];
  return folders.some((folder) => checkCommandIn(survey, state, folder).length === 0)
    ? []
    : checkCommandIn(survey, state, undefined, onlyNearby);
}

/** Configured hooks whose program cannot start. Those that are not meant to run now are left alone. */
export const checkCommands = (survey: Survey): Finding[] =>
  survey.hookStates
    .filter(({ hook }) => isConfigured(hook) && !hook.skipped)
    .flatMap((state) => checkCommand(survey, state));
