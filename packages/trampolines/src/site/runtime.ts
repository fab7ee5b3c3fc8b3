import { existsSync, realpathSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { quoteForShell as quote } from '@hookline/core';
import type { GitContext } from '@hookline/git';
import { EVENTS, type EventFacts } from '@hookline/model';
import { COVERABLE, runtimeId, shellFile, WATCHED_KEYS } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { type Change, ensureFile, ensureFolder, ensureGone } from './changes.ts';
import { formatRecord, type InstallRecord, type Programs } from './record.ts';
import type { Site } from './site.ts';

export const recordPath = ({ home }: Site): string => join(home, 'install.ini');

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
export function currentPrograms(site: Site, env: GitContext['env'], workTree?: string): Programs {
  const movesAlong = workTree !== undefined && ENTRY.startsWith(workTree + sep) && site.home.startsWith(workTree + sep);
  return {
    node: process.execPath,
    nodeAlias: nodeAlias(env.PATH),
    entry: movesAlong ? relative(site.home, ENTRY) : ENTRY,
  };
}

/** Whether the recorded Node and hookline are both still there. */
export const programsExist = (site: Site, { node, nodeAlias: alias, entry }: Programs): boolean =>
  (existsSync(node) || existsSync(alias)) && existsSync(resolve(site.home, entry));

/** The runtime. After its front come the facts of this install and of the events, which an idle trampoline skips. */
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
  };
  return [
    '# hookline runtime, format 1. `hookline install` writes it, and every trampoline reads it.',
    shellFile('front.sh'),
    ...Object.entries(facts).map(([name, value]) => `${name}=${quote(value)}`),
    `hl_entry=${isAbsolute(record.entry) ? '' : '"$hl_home"/'}${quote(record.entry)}`,
    shellFile('runtime.sh'),
  ].join('\n');
}

/** Writes the record and the runtime. */
export const furnishHome = (site: Site, record: InstallRecord): Change[] => [
  ...ensureFolder(site.home),
  ...ensureFile(recordPath(site), formatRecord(record), 0o644),
  ...ensureFile(join(site.home, 'runtime.sh'), runtimeText(record), 0o644),
  ...ensureFolder(join(site.home, 'plans')),
];

/** Removes them, the record last. */
export const clearHome = (site: Site): Change[] =>
  ['plans', 'runtime.sh', 'install.ini'].flatMap((name) => ensureGone(join(site.home, name)));
