import { normalize } from 'node:path';
import { packageTable } from '../documents.ts';
import { NoEquivalent, type StagedRunner } from '../found-hook.ts';
import type { Project } from '../project.ts';

const LAUNCHER = String.raw`(?:(?:npx|pnpx|bunx?|npm exec|pnpm|yarn)(?: +(?:exec|dlx|run|x|-[\w-]*))* +|(?:\./)?node_modules/\.bin/)?`;
/** The pre-commit event has no arguments, though many scripts pass `$1` on. */
const EMPTY_ARGUMENT = / +("?)\$1\1$/;
const PACKAGE_SCRIPT =
  /^(?:npm run(?:-script)?|(?:pnpm|yarn|bun)(?: run)?)(?: +(?:-s|--silent))? +([\w:.-]+)(?: +(?:-s|--silent))?$/;

function flagsOfDirectCall(tool: StagedRunner, command: string): string[] | undefined {
  const call = new RegExp(String.raw`^(${LAUNCHER}${tool}(?:@[\w.]+)?)((?: +[\w./=-]+)*)$`);
  const [, start, flags = ''] = call.exec(command.trim().replace(EMPTY_ARGUMENT, '')) ?? [];
  return start ? flags.split(/[ =]/).filter((flag) => flag !== '' && flag !== '--') : undefined;
}

/** The flags of a command that only starts the tool, directly or through a package script. */
export function flagsOf(project: Project, tool: StagedRunner, command: string): string[] | undefined {
  const scripts = packageTable(project, 'scripts');
  const name =
    PACKAGE_SCRIPT.exec(command)?.[1] ??
    (new RegExp(`^(pnpm|yarn|bun)( run)? ${tool} `).test(command) ? tool : undefined);
  if (name === undefined || typeof scripts[name] !== 'string') return flagsOfDirectCall(tool, command);
  if (`pre${name}` in scripts || `post${name}` in scripts) return undefined;
  const inner = flagsOfDirectCall(tool, scripts[name]);
  return inner && [...inner, ...(flagsOfDirectCall(tool, command) ?? [])];
}

/** Flags about output, speed, what is hidden and lint-staged's own backup, which change nothing in what runs. */
const HARMLESS =
  /^(-[qvdrp]|--(quiet|verbose|debug|relative|allow-empty|no-stash|no-revert|hide-unstaged|concurrent|max-arg-length)|true|false|\d+)$/;

/** The config file that the flags name, if any. Throws for a flag that changes what runs. */
export function configOf(flags: string[]): string | undefined {
  const at = flags.findIndex((flag) => flag === '-c' || flag === '--config');
  const unsupported = (at < 0 ? flags : flags.toSpliced(at, 2)).find((flag) => !HARMLESS.test(flag));
  if (unsupported) throw new NoEquivalent(`it is called with ${unsupported}`);
  return at < 0 ? undefined : normalize(flags[at + 1] ?? '');
}

/** Whether lint-staged runs its globs side by side, as it does unless it is told not to. */
export function isConcurrent(flags: string[]): boolean {
  const at = flags.findLastIndex((flag) => flag === '-p' || flag === '--concurrent');
  return at < 0 || !['false', '1'].includes(flags[at + 1] ?? '');
}

/** Whether the tasks see no unstaged edit in any file, and not only in the staged ones. */
export const hidesAll = (flags: string[]): boolean => flags.includes('--hide-unstaged');
