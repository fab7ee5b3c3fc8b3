import { isAbsolute, join, resolve } from 'node:path';
import { quoteForShell as quote, visible } from '@hookline/core';
import { PLUG_AND_PLAY, shortPath, startsWithYarn, toolFolders } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import { EVENTS, type Hook, type Plan } from '@hookline/model';
import { anchorPathspecs, describeOrigin, needsShell, passesFiles } from '@hookline/model/internal';
import { asksForFiles, fitsShell, folderOf, hasPlainBranches, hasView, mayIgnoreTags } from './needs-node.ts';

const RESUME = 'hl_resume "$@"';

const call = (name: string, ...words: readonly string[]): string => [name, ...words.map(quote)].join(' ');

/** A step that hands over to the executor unless all these conditions hold. */
const orResume = (...conditions: readonly string[]): string => `{ ${conditions.join(' && ')} || ${RESUME}; }`;

function envSetup(hook: Hook, repository: Repository | undefined): string {
  const steps = hook.env.map((setting) => (setting.includes('=') ? `export ${quote(setting)}` : `unset ${setting}`));
  const folders = repository ? toolFolders(hook, resolve(repository.cwd, hook.dir ?? ''), repository.workTree) : [];
  if (folders.length > 0) steps.unshift(`export PATH=${quote(folders.join(':'))}:"$PATH"`);
  return steps.join('; ');
}

const countsDeleted = (event: string, hook: Hook): boolean => asksForFiles(event, hook) && !passesFiles(hook);

/** Fails if the hook has no files. Where `types` or `fix` narrow them, the executor checks again. */
function filesSteps(event: string, hook: Hook, folder: string): string[] {
  const source = EVENTS.get(event)?.files ?? '';
  const relative = folder === '' ? '--no-relative' : `--relative=${folder}`;
  const filter = countsDeleted(event, hook) ? '--diff-filter=ADMT' : '--diff-filter=d';
  const list = call('hl_has_files', source, relative, filter, ...pathspecsOf(hook));
  return source === 'pushed' ? [orResume('hl_pushes_one_ref'), list] : [list];
}

const pathspecsOf = ({ files, dir }: Hook): readonly string[] =>
  files.length > 0 ? anchorPathspecs(files, dir).pathspecs : [];

/** The steps that list a hook's files, and hand over to the executor unless the work tree matches the hook's view. */
function viewSteps(event: string, hook: Hook): string[] {
  const asks = asksForFiles(event, hook);
  const folder = asks ? folderOf(hook) : '';
  if (!hasView(event, hook)) return asks ? filesSteps(event, hook, folder) : [];
  const untracked = countsDeleted(event, hook) ? ['--others', '--exclude-standard'] : [];
  const relisted = folder !== '' || countsDeleted(event, hook) ? pathspecsOf(hook) : [];
  const check = orResume(
    call('hl_choose_paths', folder, ...pathspecsOf(hook)),
    call(event === 'pre-push' ? 'hl_matches_push' : 'hl_matches_index', ...untracked),
    ...(hook.fix ? ['hl_may_fix', call('hl_choose_fixable', ...relisted)] : []),
  );
  const steps = filesSteps(event, hook, folder);
  return asks ? [...steps, check] : [`{ ! ${steps.join(' && ')} || ${check}; }`];
}

function startMode(hook: Hook): string {
  if (!needsShell(hook)) return 'direct';
  // The first word is not an assignment or an option, and no word has a shell metacharacter.
  return /^[\w./:][\w./:+@-]*( [\w./:+@,=%-]+)+$/.test(hook.command) ? 'words' : 'shell';
}

function branchStep(hook: Hook): string[] {
  if (hook.branch.length === 0) return [];
  if (!hasPlainBranches(hook)) return [RESUME];
  const toPattern = (glob: string): string =>
    glob
      .split('*')
      .map((part) => `${quote(part)}''`)
      .join('*');
  return [call('hl_on_branch', hook.branch.map(toPattern).join('|'))];
}

/** Under Plug'n'Play, the executor finds out whether a team hook names a tool that Yarn has to start. */
function plugAndPlayStep({ name, command, dir = '.' }: Hook): string[] {
  if (!name.startsWith('team/') || startsWithYarn(command)) return [];
  const parts = isAbsolute(dir) ? [] : dir.split('/');
  const folders = new Set(['.', ...parts.map((_, at) => join(...parts.slice(0, at + 1)))]);
  return [orResume(...[...folders].map((folder) => call('hl_is_absent', join(folder, PLUG_AND_PLAY))))];
}

function runSteps(event: string, hook: Hook, repository: Repository | undefined): string[] {
  const variables = {
    hl_error: hook.error === 'continue' ? '' : hook.error,
    // `./` keeps CDPATH and a leading dash out of it.
    hl_dir: hook.dir === undefined || isAbsolute(hook.dir) ? hook.dir : `./${hook.dir}`,
    hl_setup: envSetup(hook, repository),
    hl_keeps_env: hook.kind === 'git' && 'yes',
    hl_interactive: hook.interactive && 'yes',
    hl_pass_files: asksForFiles(event, hook) && hook.passFiles && 'yes',
    hl_no_args: hook.passArgs === false && 'yes',
  };
  return [
    ...(mayIgnoreTags(event, hook) ? [orResume('hl_pushes_no_tag')] : []),
    ...viewSteps(event, hook),
    ...plugAndPlayStep(hook),
    ...Object.entries(variables).flatMap(([name, value]) => (value ? [`${name}=${quote(value)}`] : [])),
    '{ hl_run "$@" || :; }',
    // The executor prints a hook's own hint, so only a failure has to wait for Node.
    ...(hook.hint === undefined ? [] : [orResume('[ "$hl_result" = 0 ]')]),
  ];
}

/** Node is not started for a hook that has no files. */
function resumeSteps(event: string, hook: Hook): string[] {
  const canAsk = asksForFiles(event, hook) && !hook.alwaysRun && !isAbsolute(hook.dir ?? '');
  return [...(canAsk ? filesSteps(event, hook, '') : []), RESUME];
}

/** One hook as lines of `sh`. All that comes from config goes through `quote`. */
export function compileHook(plan: Plan, hook: Hook, repository: Repository | undefined): string {
  const { kind, name, skipped } = hook;
  const origin = describeOrigin({ ...hook, origin: shortPath(hook.origin, repository?.cwd) });
  const describe = call('hl_describe', kind, name, ...[name, quote(name), `defined in ${origin}`].map(visible));
  if (skipped) return `${describe}\nhl_reason=${skipped} && hl_add_skip`;
  const steps = [
    call('hl_hook', hook.command, startMode(hook)),
    ...branchStep(hook),
    ...hook.skipDuring.map((operation) => `hl_not_during ${operation}`),
    'hl_not_stopped',
    ...(fitsShell(plan, hook) ? runSteps(plan.event, hook, repository) : resumeSteps(plan.event, hook)),
  ];
  return `${describe}\n${steps.join(' && ')} || hl_add_skip`;
}
