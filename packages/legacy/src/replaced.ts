import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Repository } from '@hookline/git';
import { type Model, planEvent } from '@hookline/model';
import { asideFolder, readHead } from './hooks-directory.ts';
import { managerOf, signatureOf } from './managers.ts';
import { type Script, skipPreCommitScript } from './scripts.ts';

/** Resolves symbolic links; undefined if the path does not exist. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

/** The `replaces` values of an event's hooks. Disabled hooks count; unapproved hooks do not. */
export function replacedOn(model: Model, event: string): string[] {
  const { hooks } = planEvent(model, event, { cpus: 1 });
  return [...new Set(hooks.flatMap(({ replaces }) => replaces))];
}

/** Recognises a replaced script. Every field that is set must match. */
export interface ScriptTest {
  /** The script is this file, maybe through a link. */
  readonly path?: string;
  /** The script has a line that matches. */
  readonly signature?: RegExp;
}

/** What a value of `replaces` names: the scripts that a manager generates, or one path. */
export function testsFor(value: string, { commonDir, workTree }: Repository): ScriptTest[] {
  const signature = signatureOf(value);
  if (signature) return [{ signature }];
  if (value.startsWith('.git/')) {
    const path = join(commonDir, value.slice(5));
    // An install sets the script aside.
    return [{ path }, { path: join(asideFolder(dirname(path)), basename(path)) }];
  }
  const path = resolve(workTree ?? commonDir, value);
  // What husky writes into `.husky/_` only starts the file of the same name in `.husky`.
  return [{ path }, { path: join(dirname(path), '_', basename(path)), signature: signatureOf('husky') }];
}

/** Whether a test recognises a script. */
export const passes = (script: string, { path, signature }: ScriptTest): boolean =>
  (path === undefined || realPath(path) === realPath(script)) && (signature?.test(readHead(script, 65_536)) ?? true);

/**
 * Drops the scripts that a hook replaces. They stay on disk, since a manager would write them again and a branch
 * without the team file needs them.
 */
export function withoutReplaced(scripts: Script[], repository: Repository, model: Model, event: string): Script[] {
  if (scripts.length === 0) return scripts;
  const tests = replacedOn(model, event).flatMap((value) => testsFor(value, repository));
  return scripts.filter(({ local, path }) => !local || !tests.some((test) => passes(path, test)));
}

/**
 * Adds the `<event>.legacy` script that a replaced script of pre-commit or prek used to call, unless a hook still
 * calls it through the tool's `hook-impl`.
 */
export function withDisplaced(scripts: Script[], repository: Repository, model: Model, event: string): Script[] {
  const kept = withoutReplaced(scripts, repository, model, event);
  return scripts.flatMap((script) => {
    if (kept.includes(script) || managerOf(script.path) !== 'pre-commit') return [script];
    const isCalled = planEvent(model, event, { cpus: 1 }).hooks.some(({ command }) => command.includes(' hook-impl '));
    return isCalled ? [script] : [script, ...skipPreCommitScript(script)];
  });
}
