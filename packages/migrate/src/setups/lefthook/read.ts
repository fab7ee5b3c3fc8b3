import { isDeepStrictEqual } from 'node:util';
import { asTexts, isTable, type Table } from '../documents.ts';
import {
  type Conversion,
  combine,
  dropOthers,
  type FoundHook,
  leave,
  NoEquivalent,
  orLeave,
  type SetupFile,
} from '../found-hook.ts';
import { hasFile, MIGRATED_EVENTS, type Project } from '../project.ts';
import { displayPath, requireUnedited, textOf } from '../scripts.ts';
import { linesOf } from '../shell.ts';
import { findConfig, mergeConfigs, readConfig } from './config.ts';
import { readEvent } from './event.ts';

const tool = 'lefthook';
const REMOTE_KEYS = ['remotes', 'remote'];
const CONVERTED_SETTINGS = /^(rc|templates|glob_matcher|extends|source_dir|source_dir_local|\$schema)$/;
const GLOBAL_KEYS = ['rc', 'templates', 'glob_matcher'];

/** A config with the files that it `extends` laid over it. */
function readExtended(project: Project, file: string | undefined, chain: readonly string[] = []): Table {
  const config = readConfig(project, file);
  const unsupported = REMOTE_KEYS.find((key) => config[key]);
  if (unsupported) throw new NoEquivalent(`hookline has nothing like \`${unsupported}\``);
  const extend = (merged: Table, other: string): Table => {
    if (!project.tracked.has(other) || !hasFile(project, other) || chain.includes(other)) {
      throw new NoEquivalent(`it extends ${other}, which is not a file of this repository, or extends itself`);
    }
    return mergeConfigs(merged, readExtended(project, other, [...chain, other]));
  };
  return asTexts(config.extends, '`extends`')
    .map((other) => other.replace(/^\.\//, ''))
    .reduce(extend, config);
}

/** The team's hooks, marked where `lefthook-local` overrides them, followed by the user's own hooks. */
function withOverrides(team: Conversion, own: Conversion): Conversion {
  const isSame = (a: FoundHook, b: FoundHook | undefined): boolean =>
    isDeepStrictEqual([a.name, a.command, a.extras], [b?.name, b?.command, b?.extras]);
  // Local hooks run after the team's, so in a pipe everything from the first change on has to be local.
  const change = team.hooks.findIndex((hook, at) => !isSame(hook, own.hooks[at]));
  const isPiped = own.hooks.some(({ extras }) => extras.error === 'stop');
  const shared = team.hooks.filter((hook, at) =>
    isPiped ? change < 0 || at < change : own.hooks.some((other) => isSame(hook, other)),
  );
  const added = own.hooks.filter(
    (hook) => !shared.some((other) => isSame(hook, other)) && hook.extras.enabled !== false,
  );
  const hooks = team.hooks.map((hook): FoundHook => (shared.includes(hook) ? hook : { ...hook, overridden: true }));
  return { ...own, hooks: [...hooks, ...added] };
}

/** The hand-written scripts of an event that only start lefthook. */
function handWritten(project: Project, event: string): string[] {
  const call = /^[\w ./-]*\blefthook run "?[\w-]+"?( "\$@")?$/;
  return (project.scripts.get(event) ?? [])
    .filter(({ path }) => call.test(linesOf(textOf(path)).join('\n')))
    .map(({ path }) => displayPath(project, project.pathAfterInstall(path)));
}

function readFiles(
  project: Project,
  main: string | undefined,
  local: string | undefined,
  isCalled: (event: string) => boolean,
): Conversion {
  const base = readExtended(project, main);
  const merged = mergeConfigs(base, readExtended(project, local));
  const usesNodeBin = hasFile(project, 'node_modules/.bin/lefthook');
  const read = (config: Table, file: string, event: string): Conversion => {
    const replaces = [tool, ...handWritten(project, event)];
    const origin = { tool, file, event, replaces, committed: project.tracked.has(file), usesNodeBin } as const;
    return orLeave(origin, event, () => {
      if (!MIGRATED_EVENTS.includes(event))
        throw new NoEquivalent(`Git does not fire it: \`lefthook run ${event}\` does`);
      if (origin.replaces.length === 1 && isCalled(event))
        throw new NoEquivalent('another script calls lefthook for it');
      requireUnedited(project, event, tool, `call_lefthook run "${event}" "$@"`);
      return readEvent(project, config, origin);
    });
  };
  const hasJobs = (value: unknown): boolean => isTable(value) && Boolean(value.jobs ?? value.commands ?? value.scripts);
  const readBoth = (event: string): Conversion => {
    const team = main === undefined ? combine() : read(base, main, event);
    const isSame = [event, ...GLOBAL_KEYS].every((key) => isDeepStrictEqual(base[key], merged[key]));
    if (local === undefined || isSame) return team;
    const own = read(merged, local, event);
    // The team's hooks would take the event from lefthook, and the user's jobs with it.
    return own.hooks.length === 0 ? own : withOverrides(team, own);
  };
  const events = Object.keys(merged).filter((key) => hasJobs(merged[key]));
  const settings = Object.fromEntries(Object.entries(merged).filter(([key]) => !events.includes(key)));
  return combine(...events.map(readBoth), dropOthers(main ?? local ?? '', settings, CONVERTED_SETTINGS));
}

/** Reads lefthook's config and the user's override of it. `isCalled` says that another script starts it on an event. */
export function readLefthook(project: Project, isCalled: (event: string) => boolean): Conversion {
  const main = findConfig(project, tool);
  const local = findConfig(project, `${tool}-local`);
  const source: SetupFile = { tool, file: main ?? local ?? '' };
  if (source.file === '') return combine();
  if (project.repository.env.LEFTHOOK_CONFIG) return leave(source, 'the config', 'LEFTHOOK_CONFIG names another');
  return orLeave(source, 'the config', () => readFiles(project, main, local, isCalled));
}
