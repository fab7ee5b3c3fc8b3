import { counted, visible } from '@hookline/core';
import type { HookStatus, Status } from '@hookline/doctor';
import { isConfigured } from '@hookline/model';
import { fromSet } from '../listing/formats.ts';
import { paragraph } from './paragraph.ts';
import { showFinding } from './show-findings.ts';

type Shorten = (path: string | null) => string;

const WIDTH = 80;
/** A longer cell does not widen its column. */
const MAX_COLUMN = 24;

const VIEWS = {
  files: 'sees its files as Git will record them',
  tree: 'sees the whole project as Git will record it',
  tracked: 'sees the tracked files as Git will record them',
  worktree: 'sees the files as they are on disk',
};

function shortener(repository: string | null, home: string | undefined): Shorten {
  return (path) => {
    if (repository && path?.startsWith(`${repository}/`)) return path.slice(repository.length + 1);
    return home && path?.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : (path ?? '');
  };
}

function installLine({ repository, install, events, gitVersion }: Status, short: Shorten): string {
  const { state, lean, covered, folder, hooksDirectory } = install;
  const what = `Git calls hookline on ${counted(covered.length, 'event')}, from ${short(folder)}.`;
  const chain = hooksDirectory === null ? '' : ` The scripts in ${short(hooksDirectory)} run too.`;
  const kind = lean ? ' with --lean' : '';
  const byGit = events.some(({ hooks }) => hooks.some(({ hook, runByGit }) => runByGit && isConfigured(hook)));
  return {
    'in-place': `Installed${kind}: ${what}`,
    redirected: `Installed${kind} through core.hooksPath: ${what}${chain}`,
    global: `Installed globally: ${what}${chain}`,
    bypassed: `Installed, but not in use: Git looks for hooks in ${short(hooksDirectory)}, not in ${short(folder)}.`,
    none: repository
      ? `Not installed${byGit ? `; Git ${gitVersion} runs the [hook "<name>"] sections itself` : ': `hookline install` sets it up'}.`
      : 'Not installed globally.',
    unknown: 'Git cannot be asked what runs here.',
  }[state];
}

function cellsOf({ hook }: HookStatus, short: Shorten): { columns: string[]; command: string } {
  const columns = isConfigured(hook)
    ? [hook.name, hook.scope, short(hook.origin)]
    : [hook.kind === 'script' ? '(script)' : '(Git LFS)', hook.scope === 'hookdir' ? 'local' : hook.scope];
  const command = hook.kind === 'script' ? short(hook.command) : hook.command;
  return { columns: columns.map(visible), command: visible(command) };
}

/** Which files a hook runs for, and the keys that change where and how often it runs. */
function describeKeys({ files, types = [], workspace, view, split, cache }: HookStatus['hook']): string {
  const choice = [
    ...files,
    ...(types.length > 0 ? [`${files.length > 0 ? '' : 'files '}of type ${types.join(' or ')}`] : []),
  ];
  const parts = [
    choice.length > 0 && `only for ${choice.join(' ')}`,
    workspace !== undefined && `once in each folder with a ${workspace}`,
    view !== undefined && VIEWS[view],
    split && 'one process for each CPU',
    cache && 'skipped if nothing has changed',
  ];
  return parts.filter(Boolean).join('; ');
}

function eventLines({ events }: Status, short: Shorten): string {
  const all = events.flatMap(({ hooks }) => hooks.map((one) => cellsOf(one, short).columns));
  const widths = [0, 1, 2].map((at) =>
    Math.max(0, ...all.map((columns) => columns[at]?.length ?? 0).filter((length) => length <= MAX_COLUMN)),
  );
  const lines = (status: HookStatus): string => {
    const { columns, command } = cellsOf(status, short);
    const start = `  ${columns.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ')}`;
    const row =
      start.length + 2 + command.length > WIDTH ? `${start.trimEnd()}\n      ${command}` : `${start}  ${command}`;
    const note = status.reason ? `will not run: ${status.reason}` : describeKeys(status.hook);
    const notes = [status.hook.set ? fromSet(status.hook.set) : '', note].filter(Boolean);
    return `${row.trimEnd()}\n${notes.map((text) => paragraph(text, '      ')).join('')}`;
  };
  return events.map(({ event, hooks }) => `${visible(event)}\n${hooks.map(lines).join('')}`).join('');
}

function closingLines({ approvals, backups, findings }: Status): string[] {
  const others = findings.filter(({ code }) => code !== 'approval-waiting' && code !== 'backup-waiting');
  return [
    ...(approvals.length > 0 ? [`Waiting for approval: ${approvals.join(', ')}. Run \`hookline trust\`.`] : []),
    ...(backups.length > 0 ? ['Unstaged work from a killed run is waiting. Run `hookline restore`.'] : []),
    ...(others.length > 0 ? [`${counted(others.length, 'problem')} found: see \`hookline doctor\`.`] : []),
  ];
}

/** The screen of `hookline status`. */
export function showStatus(status: Status, home: string | undefined): string {
  const { repository, install, findings } = status;
  const short = shortener(repository, home);
  const fatal = findings.filter(({ code }) => code === 'config-error' || code === 'git-unusable');
  const head = [
    ...(repository === null && install.state !== 'unknown'
      ? ['Not in a repository, so only your own hooks are shown.']
      : []),
    installLine(status, short),
    ...(install.template ? ['New clones get hookline too, through init.templateDir.'] : []),
  ];
  const empty = fatal.length > 0 ? '' : "No hooks yet. Add one with `hookline add '<command>' <event>`.\n";
  const filled = (lines: readonly string[]): string => lines.map((line) => paragraph(line)).join('');
  const parts = [
    filled(head),
    eventLines(status, short) || empty,
    ...fatal.map(showFinding),
    filled(closingLines(status)),
  ];
  return parts.filter(Boolean).join('\n');
}
