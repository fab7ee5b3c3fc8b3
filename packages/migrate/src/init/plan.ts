import { basename, join } from 'node:path';
import type { Pair } from '@hookline/config';
import type { Setup } from '@hookline/core/internal';
import type { Hook } from '@hookline/model';
import { bareName, nameGiver } from '../names.ts';
import { pairsOf } from '../section.ts';
import { packageKey } from '../setups/documents.ts';
import { findConfigs } from '../setups/lint-staged/configs.ts';
import { withScripts } from './node-package.ts';
import { spread } from './spread.ts';
import { type Survey, textIn } from './survey.ts';
import type { Tool, Use } from './tool.ts';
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
  readonly hooks: readonly (ToolHook & { readonly section: readonly Pair[]; readonly uses: readonly Use[] })[];
  readonly omitted: readonly OmittedTool[];
}

/** A hook's command, with the files that it names, and the package scripts and lint-staged tasks that it leads to. */
function shellOf(survey: Survey, { command, dir = '' }: Hook): string {
  const named = command.split(/[\s=;"']+/).filter((word) => survey.tracked.has(join(dir, word)));
  const texts = named.filter((word) => !/\.(json|toml)$/.test(word)).map((word) => textIn(survey, join(dir, word)));
  const shell = withScripts(survey, dir, [command, ...texts].join('\n').replace(/^\s*#.*/gm, ''));
  const tasksIn = (file: string): string =>
    basename(file).startsWith('package.')
      ? JSON.stringify(packageKey(survey, 'lint-staged', file))
      : textIn(survey, file);
  return [shell, ...(shell.includes('lint-staged') ? findConfigs(survey).map(tasksIn) : [])].join('\n');
}

/** The team hook that stands for each tool: one of its name, whatever that does by now, or one that calls it. */
function hooksByTool(survey: Survey, team: readonly Hook[], eventOf: (hook: Hook) => string): Map<Tool, Hook> {
  const texts = new Map(team.map((hook) => [hook, shellOf(survey, hook)]));
  const hookOf = (tool: Tool): Hook | undefined =>
    team.find(({ name }) => bareName(name) === tool.name) ??
    team.find(
      (hook) =>
        // A test script that also lints does nothing for a commit.
        tool.calledBy.test(eventOf(hook) === tool.event ? (texts.get(hook) ?? '') : hook.command) ||
        new RegExp(`^${tool.name}-(\\d+|${basename(hook.dir ?? '').replace(/\W/g, '.')})$`).test(bareName(hook.name)),
    );
  return new Map(TOOLS.flatMap((tool) => [hookOf(tool) ?? []].flat().map((hook) => [tool, hook])));
}

/** Decides which hooks to add. `configured` are the hooks that there are, by event, and none of them is changed. */
export function planInit(setup: Setup, survey: Survey, configured: ReadonlyMap<string, readonly Hook[]>): InitPlan {
  const events = new Map([...configured].flatMap(([event, hooks]) => hooks.map((hook) => [hook, event])));
  const team = [...events.keys()].filter(({ scope }) => scope === 'team');
  const existing = hooksByTool(survey, team, (hook) => events.get(hook) ?? '');
  const nameFor = nameGiver(setup);
  const hooks: InitPlan['hooks'][number][] = [];
  const omitted: OmittedTool[] = [];
  for (const [at, tool] of TOOLS.entries()) {
    const found = tool.find(survey, tool);
    const own = existing.get(tool);
    if (own) {
      if (found.length > 0) omitted.push({ tool: tool.title, why: `the team file has '${own.name}'` });
      continue;
    }
    for (const one of found) {
      if ('why' in one)
        omitted.push({ tool: one.folder ? `${tool.title} in ${one.folder}` : tool.title, why: one.why });
    }
    // A new section goes to the end of the file, but the table's order holds.
    const later = TOOLS.slice(at + 1).flatMap((other) => existing.get(other) ?? []);
    const before = new Set(later.filter((hook) => events.get(hook) === tool.event).map(({ name }) => bareName(name)));
    const drafts = spread(
      survey,
      tool,
      found.flatMap((one) => ('why' in one ? [] : one)),
    );
    for (const { keys, uses } of drafts) {
      const suffix = drafts.length > 1 && typeof keys.dir === 'string' ? `-${basename(keys.dir)}` : '';
      const name = nameFor({ name: tool.name + suffix, tool: tool.name });
      const section = pairsOf(name, { ...keys, before: [...before] });
      hooks.push({ name: `team/${name}`, event: keys.event, command: keys.command, section, uses });
    }
  }
  return { hooks, omitted };
}
