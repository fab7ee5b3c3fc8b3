import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { quoteForShell as quote } from '@hookline/core';
import type { GitContext } from '@hookline/git';
import { signatureOf } from '@hookline/legacy/internal';
import { EVENTS, type EventFacts } from '@hookline/model';
import { COVERABLE, runtimeId, shellFile, WATCHED_KEYS } from '@hookline/runtime/internal';
import { bundled } from '../bundled.ts';
import { type Change, ensureFile, ensureFolder, ensureGone, lstatIfPresent } from '../disk/changes.ts';
import type { Layout } from '../layout.ts';
import { type EntryChoice, isOwnEntry, removeOldCopies, writeCopy } from './entry-copy.ts';
import { formatRecord, type InstallRecord, type NodePaths } from './record.ts';

export const recordPath = ({ home }: Layout): string => join(home, 'install.ini');

const aliases = new Map<string, string>();

function nodeAlias(path = ''): string {
  const isThisNode = (file: string): boolean =>
    isAbsolute(file) && existsSync(file) && realpathSync(file) === process.execPath;
  const candidates = (): string[] => path.split(delimiter).map((folder) => join(folder, 'node'));
  const alias = aliases.get(path) ?? candidates().find(isThisNode) ?? process.execPath;
  aliases.set(path, alias);
  return alias;
}

export const currentNode = (env: GitContext['env']): NodePaths => ({
  node: process.execPath,
  nodeAlias: nodeAlias(env.PATH),
});

/** The text of `runtime.sh`. The early exit comes first, so that a trampoline with nothing to do reads no further. */
export function runtimeText(record: InstallRecord): string {
  const having = (has: (row: EventFacts) => unknown): string =>
    [...EVENTS].flatMap(([event, row]) => (has(row) ? [event] : [])).join(' ');
  const facts = {
    hl_runtime: runtimeId(),
    hl_node: record.node,
    hl_node_alias: record.nodeAlias,
    hl_source: record.source,
    hl_flag: record.mode === 'global' ? ' --global' : '',
    hl_chains: record.mode === 'in-place' ? '' : 'yes',
    hl_covered: record.events.join(' '),
    hl_uncovered: COVERABLE.filter((event) => !record.events.includes(event)).join(' '),
    hl_keys: WATCHED_KEYS,
    hl_stdin_events: having(({ stdin }) => stdin === 'whole'),
    hl_protocol_events: having(({ stdin }) => stdin === 'protocol'),
    hl_stdout_events: having(({ keepsStdout }) => keepsStdout),
    hl_receiving_events: having(({ receiving }) => receiving),
    hl_message_events: having(({ editsMessage }) => editsMessage),
    hl_veto_events: having(({ vetoes }) => vetoes),
    hl_lfs_events: having(({ lfs }) => lfs),
    hl_lefthook_signature: signatureOf('lefthook')?.source ?? '',
    hl_pre_commit_signature: signatureOf('pre-commit')?.source ?? '',
  };
  return [
    '# hookline runtime, format 1. `hookline install` writes it, and every trampoline reads it.',
    shellFile('early-exit.sh'),
    ...Object.entries(facts).map(([name, value]) => `${name}=${quote(value)}`),
    `hl_entry="$hl_home"/${quote(record.entry)}`,
    shellFile('runtime.sh'),
  ].join('\n');
}

/** The script that removes an install without hookline. */
export function uninstallText({ node, entry, mode }: InstallRecord): string {
  const facts = `hl_node=${quote(node)} hl_entry=${quote(entry)} hl_mode=${mode}\n`;
  return readFileSync(bundled('uninstall.sh'), 'utf8').replace(/^# shellcheck.*\n/m, () => facts);
}

/** The command that runs `uninstall.sh`. */
export const uninstallCommand = ({ home }: Layout): string => `sh ${quote(join(home, 'uninstall.sh'))}`;

/** A dev dependency can be removed without notice by any `git pull`, so its users are told about `uninstall.sh`. */
function writeUninstaller(layout: Layout, record: InstallRecord): Change[] {
  const path = join(layout.home, 'uninstall.sh');
  const tells = !isAbsolute(record.source) && !existsSync(path);
  const note = tells ? `To uninstall, also once hookline is gone: ${uninstallCommand(layout)}` : undefined;
  return ensureFile(path, uninstallText(record), 0o644).map((change) => ({ ...change, note }));
}

/**
 * Writes the entry's copy, the record and the runtime. If the entry is from another build, its runtime is left alone
 * unless the record changes. In that case we write our runtime, and that entry replaces it on its next call.
 */
export function writeHome(
  layout: Layout,
  details: Omit<InstallRecord, 'entry' | 'source'>,
  choice: EntryChoice,
): Change[] {
  const { home } = layout;
  const record = { ...details, entry: choice.entry, source: choice.source };
  const runtime = join(home, 'runtime.sh');
  const recording = ensureFile(recordPath(layout), formatRecord(record), 0o644);
  const writesShell = isOwnEntry(choice) || recording.length > 0 || !lstatIfPresent(runtime)?.size;
  return [
    ...ensureFolder(home),
    ...writeCopy(home, choice),
    ...recording,
    ...(writesShell ? [...writeUninstaller(layout, record), ...ensureFile(runtime, runtimeText(record), 0o644)] : []),
    ...ensureFolder(join(home, 'plans')),
    ...removeOldCopies(home, choice),
  ];
}

/** Removes the install's files, the record last. */
export const clearHome = (layout: Layout): Change[] =>
  ['plans', 'runtime.sh', 'entry', 'uninstall.sh', 'install.ini'].flatMap((name) =>
    ensureGone(join(layout.home, name)),
  );
