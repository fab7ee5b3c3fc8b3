import { isAbsolute, join, normalize } from 'node:path';
import { quoteForShell as quote, visible } from '@hookline/core';
import { describeFailure, describeHook } from '@hookline/core/internal';
import { EVENTS, type Hook, type Plan } from '@hookline/model';
import { anchorPathspecs, needsShell } from '@hookline/model/internal';

/** Whether the hook gets files on this event, or is at least asked about them. */
export const asksForFiles = (event: string, hook: Hook): boolean => hook.files.length > 0 && !!EVENTS.get(event)?.files;

/** `sh` cannot name a file outside the hook's folder. */
const staysInFolder = ({ dir, files }: Hook): boolean => !isAbsolute(dir ?? '') && anchorPathspecs(files, dir).inside;

function isPlain(event: string, hook: Hook): boolean {
  if (hook.timeout || hook.command === '' || (hook.fix && event === 'pre-commit')) return false;
  // Shells differ on what else a glob matches, in names that are not ASCII.
  if (hook.branch.some((glob) => /[?[\\]/.test(glob))) return false;
  if (hook.env.some((setting) => /^(hl_|IFS\b)/.test(setting))) return false;
  return !asksForFiles(event, hook) || staysInFolder(hook);
}

/** Whether `sh` can run these hooks of a plan just as the executor would: one at a time, with nothing to watch over. */
export function fitsShell(plan: Plan, due: readonly Hook[]): boolean {
  const overlap = due.some((hook, at) => [hook, due[at + 1]].every((one) => one?.kind === 'hookcmd' && one.parallel));
  // A hook that its conditions skip may let two others become neighbours.
  const mayMeet =
    due.filter(({ parallel }) => parallel).length > 1 &&
    due.some((hook) => hook.branch.length + hook.skipDuring.length > 0);
  if (plan.gitJobs > 1 || (plan.jobs > 1 && (overlap || mayMeet))) return false;
  return EVENTS.get(plan.event)?.stdin !== 'protocol' && due.every((hook) => isPlain(plan.event, hook));
}

function setupOf(hook: Hook, workTree: string | undefined): string {
  const steps = hook.env.map((setting) => (setting.includes('=') ? `export ${quote(setting)}` : `unset ${setting}`));
  if (workTree === undefined || !hook.name.startsWith('team/')) return steps.join('; ');
  const nearby = hook.dir === undefined ? '' : '"$PWD"/node_modules/.bin:';
  return [`export PATH=${nearby}${quote(join(workTree, 'node_modules/.bin'))}:"$PATH"`, ...steps].join('; ');
}

function filesStep(event: string, hook: Hook): string[] {
  if (!asksForFiles(event, hook)) return [];
  const folder = normalize(`${hook.dir ?? '.'}/`);
  const relative = folder === './' ? '--no-relative' : `--relative=${folder}`;
  const words = [EVENTS.get(event)?.files ?? '', relative, ...anchorPathspecs(hook.files, hook.dir).pathspecs];
  return [`hl_has_files ${words.map(quote).join(' ')}`];
}

function howToStart(hook: Hook): string {
  if (!needsShell(hook)) return 'direct';
  // The first word is no assignment and no option, and no word means anything to a shell.
  return /^[\w./:][\w./:+@-]*( [\w./:+@,=%-]+)+$/.test(hook.command) ? 'words' : 'shell';
}

function wordingStep(event: string, hook: Hook): string {
  const { message, hint = '' } = describeFailure(event, hook);
  return `hl_wording ${[describeHook(event, hook), message, hint].map((text) => quote(visible(text))).join(' ')}`;
}

/** A condition that fails only if every one of these hooks would be skipped for want of staged files. */
export function compileAnyFiles(event: string, due: readonly Hook[]): string {
  const allAsk =
    EVENTS.get(event)?.files === 'staged' && due.every((hook) => asksForFiles(event, hook) && staysInFolder(hook));
  const steps = (hook: Hook): string => `{ ${[wordingStep(event, hook), ...filesStep(event, hook)].join(' && ')}; }`;
  return allAsk ? due.map(steps).join(' || ') : 'true';
}

/** One hook as a line of `sh`. All that comes from config goes through `quote`. */
export function compileHook(event: string, hook: Hook, workTree: string | undefined): string {
  const pattern = hook.branch
    .map((glob) =>
      glob
        .split('*')
        .map((part) => `${quote(part)}''`)
        .join('*'),
    )
    .join('|');
  const variables = {
    hl_error: hook.error === 'continue' ? '' : hook.error,
    // `./` keeps CDPATH and a leading dash out of it.
    hl_dir: hook.dir === undefined || isAbsolute(hook.dir) ? hook.dir : `./${hook.dir}`,
    hl_setup: setupOf(hook, workTree),
    hl_native: hook.kind === 'git' && 'yes',
    hl_interactive: hook.interactive && 'yes',
    hl_passes: asksForFiles(event, hook) && hook.passFiles && 'yes',
  };
  return [
    `hl_hook ${quote(hook.name)} ${quote(hook.command)} ${howToStart(hook)}`,
    wordingStep(event, hook),
    ...(pattern ? [`hl_on_branch ${quote(pattern)}`] : []),
    ...hook.skipDuring.map((operation) => `hl_not_during ${operation}`),
    ...filesStep(event, hook),
    ...Object.entries(variables).flatMap(([name, value]) => (value ? [`${name}=${quote(value)}`] : [])),
    ...(hook.kind === 'git' && !needsShell(hook) ? ['hl_stop_if_missing'] : []),
    'hl_run "$@"',
  ].join(' && ');
}
