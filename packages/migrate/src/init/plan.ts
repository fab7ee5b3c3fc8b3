import { basename, join } from 'node:path';
import type { Pair } from '@hookline/config';
import type { Setup } from '@hookline/core/internal';
import type { Hook } from '@hookline/model';
import { bareName, nameGiver } from '../names.ts';
import { pairsOf } from '../section.ts';
import { packageKey } from '../setups/documents.ts';
import { findConfigs } from '../setups/lint-staged/configs.ts';
import { groupIntoHooks } from './group.ts';
import { expandScripts } from './node-package.ts';
import { type ProjectScan, textIn } from './scan.ts';
import type { ToolSpec, Usage } from './tool.ts';
import { TOOLS } from './tools.ts';

/** A hook that `init` adds to the team file. */
export interface ToolHook {
  /** As `hookline list` prints it. */
  readonly name: string;
  readonly event: string;
  readonly command: string;
}

/** A tool of the project that gets no new hook. */
export interface OmittedTool {
  readonly tool: string;
  readonly why: string;
}

/** What `init` adds, and what it leaves out. */
export interface InitPlan {
  readonly hooks: readonly (ToolHook & { readonly section: readonly Pair[]; readonly uses: readonly Usage[] })[];
  readonly omitted: readonly OmittedTool[];
}

/** A hook's command, plus the files, package scripts and lint-staged tasks that it runs. */
function expandCommand(scan: ProjectScan, { command, dir = '' }: Hook): string {
  const named = command.split(/[\s=;"']+/).filter((word) => scan.tracked.has(join(dir, word)));
  const texts = named.filter((word) => !/\.(json|toml)$/.test(word)).map((word) => textIn(scan, join(dir, word)));
  const shell = expandScripts(scan, dir, [command, ...texts].join('\n').replace(/^\s*#.*/gm, ''));
  const tasksIn = (file: string): string =>
    basename(file).startsWith('package.') ? JSON.stringify(packageKey(scan, 'lint-staged', file)) : textIn(scan, file);
  return [shell, ...(shell.includes('lint-staged') ? findConfigs(scan).map(tasksIn) : [])].join('\n');
}

const callPattern = ({ name, calledBy }: ToolSpec): RegExp => calledBy ?? new RegExp(`\\b${name}\\b`);

/** For each tool, the team hook that is named after it or calls it. */
function hooksByTool(scan: ProjectScan, team: readonly Hook[], eventOf: (hook: Hook) => string): Map<ToolSpec, Hook> {
  const texts = new Map(team.map((hook) => [hook, expandCommand(scan, hook)]));
  const findHook = (tool: ToolSpec): Hook | undefined =>
    team.find(({ name }) => bareName(name) === tool.name) ??
    team.find(
      (hook) =>
        // On another event only a direct call counts: a lint in `npm test` does not check commits.
        callPattern(tool).test(eventOf(hook) === tool.event ? (texts.get(hook) ?? '') : hook.command) ||
        new RegExp(`^${tool.name}-(\\d+|${basename(hook.dir ?? '').replace(/\W/g, '.')})$`).test(bareName(hook.name)),
    );
  return new Map(TOOLS.flatMap((tool) => [findHook(tool) ?? []].flat().map((hook) => [tool, hook])));
}

/** Decides which hooks to add. The existing hooks, in `configured`, are never changed. */
export function planInit(setup: Setup, scan: ProjectScan, configured: ReadonlyMap<string, readonly Hook[]>): InitPlan {
  const events = new Map([...configured].flatMap(([event, hooks]) => hooks.map((hook) => [hook, event])));
  const team = [...events.keys()].filter(({ scope }) => scope === 'team');
  const existing = hooksByTool(scan, team, (hook) => events.get(hook) ?? '');
  const nameFor = nameGiver(setup);
  const hooks: InitPlan['hooks'][number][] = [];
  const omitted: OmittedTool[] = [];
  for (const [at, tool] of TOOLS.entries()) {
    const found = tool.find(scan, tool);
    const own = existing.get(tool);
    if (own) {
      if (found.length > 0) omitted.push({ tool: tool.title, why: `the team file has '${own.name}'` });
      continue;
    }
    for (const { folder, why } of found.filter((one) => 'why' in one)) {
      omitted.push({ tool: folder ? `${tool.title} in ${folder}` : tool.title, why });
    }
    // New sections are appended to the file, so `before` keeps the order of the tool table.
    const later = TOOLS.slice(at + 1).flatMap((other) => existing.get(other) ?? []);
    const before = new Set(later.filter((hook) => events.get(hook) === tool.event).map(({ name }) => bareName(name)));
    const usages = found.flatMap((one) => ('why' in one ? [] : one));
    const drafts = groupIntoHooks(scan, tool, usages);
    for (const { keys, uses } of drafts) {
      const suffix = drafts.length > 1 && typeof keys.dir === 'string' ? `-${basename(keys.dir)}` : '';
      const name = nameFor({ name: tool.name + suffix, tool: tool.name });
      const section = pairsOf(name, { ...keys, before: [...before] });
      hooks.push({ name: `team/${name}`, event: keys.event, command: keys.command, section, uses });
    }
  }
  return { hooks, omitted };
}
