import { existsSync, realpathSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { quoteForShell as quote } from '@hookline/core';
import type { GitContext } from '@hookline/git';
import { signatureOf } from '@hookline/legacy/internal';
import { EVENTS, type EventFacts } from '@hookline/model';
import { COVERABLE, runtimeId, shellFile, WATCHED_KEYS } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { type Change, ensureFile, ensureFolder, ensureGone } from '../disk/changes.ts';
import type { Layout } from '../layout.ts';
import { formatRecord, type InstallRecord, type Programs } from './record.ts';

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

/** This Node and this hookline. */
export function currentPrograms(layout: Layout, env: GitContext['env'], workTree?: string): Programs {
  const movesAlong =
    workTree !== undefined && ENTRY.startsWith(workTree + sep) && layout.home.startsWith(workTree + sep);
  return {
    node: process.execPath,
    nodeAlias: nodeAlias(env.PATH),
    entry: movesAlong ? relative(layout.home, ENTRY) : ENTRY,
  };
}

/** Whether the recorded Node and hookline are both still there. */
export const programsExist = (layout: Layout, { node, nodeAlias: alias, entry }: Programs): boolean =>
  (existsSync(node) || existsSync(alias)) && existsSync(resolve(layout.home, entry));

/** The runtime. After its early exit come the facts of this install and of the events, which an idle trampoline skips. */
export function runtimeText(record: InstallRecord): string {
  const having = (has: (row: EventFacts) => unknown): string =>
    [...EVENTS].flatMap(([event, row]) => (has(row) ? [event] : [])).join(' ');
  const facts = {
    hl_runtime: runtimeId(),
    hl_node: record.node,
    hl_node_alias: record.nodeAlias,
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
    hl_lfs_events: having(({ lfs }) => lfs),
    hl_lefthook_signature: signatureOf('lefthook')?.source ?? '',
    hl_pre_commit_signature: signatureOf('pre-commit')?.source ?? '',
  };
  return [
    '# hookline runtime, format 1. `hookline install` writes it, and every trampoline reads it.',
    shellFile('early-exit.sh'),
    ...Object.entries(facts).map(([name, value]) => `${name}=${quote(value)}`),
    `hl_entry=${isAbsolute(record.entry) ? '' : '"$hl_home"/'}${quote(record.entry)}`,
    shellFile('runtime.sh'),
  ].join('\n');
}

/** Writes the record and the runtime. */
export const writeHome = (layout: Layout, record: InstallRecord): Change[] => [
  ...ensureFolder(layout.home),
  ...ensureFile(recordPath(layout), formatRecord(record), 0o644),
  ...ensureFile(join(layout.home, 'runtime.sh'), runtimeText(record), 0o644),
  ...ensureFolder(join(layout.home, 'plans')),
];

/** Removes them, the record last. */
export const clearHome = (layout: Layout): Change[] =>
  ['plans', 'runtime.sh', 'install.ini'].flatMap((name) => ensureGone(join(layout.home, name)));
