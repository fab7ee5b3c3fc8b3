import { EVENTS } from '@hookline/model';
import type { ProjectScan } from '../../init/scan.ts';
import { asTable, asText, type Table } from '../documents.ts';
import { type FoundKeys, type HookBody, NoEquivalent } from '../found-hook.ts';
import { forbidCheck, standardCheck } from './builtins.ts';
import { type HookCommand, localCommand, readsProject, readsVariables, toolCommand } from './command.ts';
import type { PreCommitHook } from './config.ts';
import { selectionOf } from './selection.ts';

/** A converted hook, and what the user should know about it. */
export type ConvertedHook = HookBody & Pick<HookCommand, 'advice'>;

/** The keys of a hook that are converted. */
export const CONVERTED_KEYS =
  /^(id|alias|entry|language|args|env|files|exclude|types|types_or|exclude_types|stages|always_run|pass_filenames|fail_fast|additional_dependencies)$/;
/** Keys that a converted hook has no use for. */
const DROPPED_KEYS = /^(name|description|language_version|minimum_(pre_commit|prek)_version|require_serial|verbose)$/;
const FIXERS = /^(trailing-whitespace|final-newline|line-endings|byte-order-mark)\b/;
/** pre-commit fails a hook that changes a tracked file. This does the same where hookline does not stage the change. */
const FAIL_ON_CHANGE = 'git -P diff --exit-code --stat --diff-filter=a --ignore-submodules --';

/** The events on which pre-commit gives its hooks files of the project. */
export const FILE_EVENTS: readonly string[] = ['pre-commit', 'pre-merge-commit', 'pre-push'];

/** A `bash -c '…'` that reads none of the files after it. */
const ignoresArguments = (command: string): boolean =>
  /^(ba|z)?sh -\w*c '.*'( --| _)?$/s.test(command) && !/\$\{?[\d@*#]|\bfor \w+;? +do\b/.test(command);

function builtinKeys(settings: Table, { keys }: PreCommitHook, event: string, check: FoundKeys): FoundKeys {
  const { builtin = '' } = check;
  const readsMessage = /^(conventional-commit|forbid .)/.test(builtin) && EVENTS.get(event)?.editsMessage;
  if (readsMessage || builtin.startsWith('protect-branch')) return check;
  if (!FILE_EVENTS.includes(event) || builtin.startsWith('conventional-commit')) {
    throw new NoEquivalent(`the built-in check cannot run on ${event}`);
  }
  if (keys.pass_filenames === false || (keys.always_run === true && keys.language === 'fail')) {
    throw new NoEquivalent('a built-in check needs its files');
  }
  // Only on pre-commit can a fix become part of what is checked.
  const fix = event !== 'pre-commit' && FIXERS.test(builtin) ? false : check.fix;
  return { ...check, ...selectionOf(settings, keys), fix };
}

/** On the other events, a hook gets the commit message or nothing. */
function bodyWithoutFiles(event: string, text: string, takesFiles: boolean): Omit<HookBody, 'name'> {
  if (!takesFiles || !EVENTS.get(event)?.editsMessage) return { command: text, extras: { passArgs: false } };
  return { command: event === 'commit-msg' ? text : `${text} "$1" #`, extras: {} };
}

function commandBody(
  settings: Table,
  hook: PreCommitHook,
  event: string,
  { text, rewrites, generates }: HookCommand,
): Omit<HookBody, 'name'> {
  const { keys } = hook;
  const takesFiles = keys.pass_filenames !== false && !ignoresArguments(text);
  if (!FILE_EVENTS.includes(event)) return bodyWithoutFiles(event, text, takesFiles);
  const alwaysRun = keys.always_run === true || undefined;
  const isCommit = event === 'pre-commit';
  const tracked = event === 'pre-merge-commit' ? undefined : 'tracked';
  if (!tracked && rewrites !== false && (!takesFiles || generates || alwaysRun)) {
    throw new NoEquivalent('in a merge, hookline cannot tell its changes from your unstaged edits');
  }
  if (!takesFiles) {
    // A formatter's changes are staged. Any other change, such as a generator's, may lie outside the hook's files.
    const fix = (isCommit && rewrites) || undefined;
    const selection = alwaysRun ? {} : { ...selectionOf(settings, keys), passFiles: false as const };
    return {
      command: fix || rewrites === false ? text : `${text} && ${FAIL_ON_CHANGE}`,
      extras: { ...selection, fix, view: tracked, passArgs: false },
    };
  }
  const { files = [], types = [] } = selectionOf(settings, keys);
  const selection = { files, types, alwaysRun };
  if (generates) return { command: `${text} "$@" && ${FAIL_ON_CHANGE} #`, extras: { ...selection, view: tracked } };
  const view = readsProject(hook) ? tracked : undefined;
  if (!isCommit && rewrites !== false) {
    // The hook's files limit the diff. Without files it covers the project, which must then show no unstaged edit.
    return { command: `${text} "$@" && ${FAIL_ON_CHANGE}`, extras: { ...selection, view: alwaysRun ? tracked : view } };
  }
  // A fixer gets no symlink, so it has no need of `types = file`.
  const fix = (isCommit && rewrites !== false && !types.includes('symlink')) || undefined;
  const isImplied = fix && files.length > 0 && types.join() === 'file';
  return { command: text, extras: { ...selection, types: isImplied ? [] : types, fix, view } };
}

/** Converts a hook for one of the events on which it runs. Throws if it has no equivalent. */
export function convertHook(scan: ProjectScan, settings: Table, hook: PreCommitHook, event: string): ConvertedHook {
  const { id, alias, repo, known, keys } = hook;
  if (!known && repo !== 'local') throw new NoEquivalent('hookline has no equivalent');
  const unknown = Object.keys(keys).find((key) => !CONVERTED_KEYS.test(key) && !DROPPED_KEYS.test(key));
  if (unknown) throw new NoEquivalent(`hookline has nothing like \`${unknown}\``);
  const args = [keys.args ?? []].flat().map((arg) => asText(arg, '`args`'));
  const language = known ? undefined : asText(keys.language, '`language`');
  const shared = {
    error: settings.fail_fast === true || keys.fail_fast === true ? ('stop' as const) : undefined,
    env: Object.entries(asTable(keys.env, '`env`')).map(([name, value]) => `${name}=${asText(value, name)}`),
  };
  const name = (alias || id) + (event === 'pre-commit' || hook.stages.length === 1 ? '' : `-${event}`);

  if (known?.builtin || language === 'fail' || language === 'pygrep') {
    if (known && keys.entry !== undefined) throw new NoEquivalent('it has an `entry` of its own');
    const check = known?.builtin ? standardCheck(known.builtin, id, args) : forbidCheck(hook, args);
    return { name, command: '', extras: { ...builtinKeys(settings, hook, event, check), ...shared }, advice: [] };
  }
  if (language !== undefined && !/^(system|script|unsupported|unsupported_script)$/.test(language)) {
    throw new NoEquivalent(`it runs in an environment of its own (\`language: ${language}\`)`);
  }
  if (readsVariables(scan, hook)) throw new NoEquivalent('it reads a PRE_COMMIT variable');
  const command = known?.tool ? toolCommand(scan, hook, known.tool, args) : localCommand(scan, hook, args);
  const body = commandBody(settings, hook, event, command);
  return { name, command: body.command, extras: { ...body.extras, ...shared }, advice: command.advice };
}
