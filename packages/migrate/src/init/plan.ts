import { basename } from 'node:path';
import type { Pair } from '@hookline/config';
import type { Setup } from '@hookline/core/internal';
import type { Hook } from '@hookline/model';
import { bareName, nameGiver } from '../names.ts';
import { pairsOf } from '../section.ts';
import { type ExistingHook, existingHooks, findHookOf } from './existing-hooks.ts';
import { groupIntoHooks } from './group.ts';
import { expandScripts } from './node-package.ts';
import type { ProjectScan } from './scan.ts';
import type { OmittedTool, Skipped, ToolSpec, Usage } from './tool.ts';
import { TOOLS } from './tools.ts';
import { unsupportedTools } from './unsupported.ts';

/** A hook that `init` adds to the team file. */
export interface ToolHook {
  /** As `hookline list` prints it. */
  readonly name: string;
  readonly event: string;
  /** For a built-in check, `builtin` and its name. */
  readonly command: string;
}

/** What `init` adds, and what it leaves out. */
export interface InitPlan {
  readonly hooks: readonly (ToolHook & { readonly section: readonly Pair[]; readonly uses: readonly Usage[] })[];
  readonly omitted: readonly OmittedTool[];
}

/** The usages of a tool, or why an existing hook makes them unwanted. */
function findUsages(
  scan: ProjectScan,
  tool: ToolSpec,
  existing: readonly ExistingHook[],
): readonly (Usage | Skipped)[] {
  const found = tool.find(scan, tool);
  if (found.length === 0) return [];
  const own = findHookOf(existing, tool);
  if (own) return [{ folder: '', why: `the team file has '${own.hook.name}'` }];
  const rival = existing.find(({ text }) => tool.rivals?.test(text));
  return rival ? [{ folder: '', why: `'${rival.hook.name}' runs another formatter for the same files` }] : found;
}

/**
 * New sections are appended to the file, so `before` keeps the order of the tool table. It names the first hook of a
 * later tool and every hook after that one, since a hook that it left out would overtake those that it names.
 */
function hooksToPrecede(existing: readonly ExistingHook[], event: string, laterTools: readonly ToolSpec[]): string[] {
  const later = laterTools.map((tool) => findHookOf(existing, tool));
  const hooks = existing.filter((one) => one.event === event);
  const first = hooks.findIndex((one) => later.includes(one));
  return first < 0 ? [] : hooks.slice(first).map(({ hook }) => bareName(hook.name));
}

/** Decides which hooks to add. The existing hooks, in `configured`, are never changed. */
export function planInit(setup: Setup, scan: ProjectScan, configured: ReadonlyMap<string, readonly Hook[]>): InitPlan {
  const existing = existingHooks(scan, configured);
  const nameFor = nameGiver(setup);
  const hooks: InitPlan['hooks'][number][] = [];
  const omitted: OmittedTool[] = [];
  for (const [at, tool] of TOOLS.entries()) {
    const found = findUsages(scan, tool, existing);
    for (const { folder, why } of found.filter((one) => 'why' in one)) {
      omitted.push({ tool: folder ? `${tool.title} in ${folder}` : tool.title, why });
    }
    const before = hooksToPrecede(existing, tool.event, TOOLS.slice(at + 1));
    const usages = found.flatMap((one) => ('why' in one ? [] : one));
    const drafts = groupIntoHooks(scan, tool, usages);
    for (const { keys, uses } of drafts) {
      const folder = typeof keys.dir === 'string' && basename(keys.dir);
      const suffixes = drafts.length > 1 ? [folder, uses[0]?.variant].filter(Boolean) : [];
      const name = nameFor({ name: [tool.name, ...suffixes].join('-'), tool: tool.name });
      const section = pairsOf(name, { ...keys, command: keys.command || undefined, before });
      const command = keys.command || `builtin ${keys.builtin}`;
      hooks.push({ name: `team/${name}`, event: keys.event, command, section, uses });
    }
  }
  const added = hooks.flatMap(({ command, uses }) => uses.map(({ folder }) => expandScripts(scan, folder, command)));
  const run = [...existing.map(({ text }) => text), ...added].join('\n');
  return { hooks, omitted: [...omitted, ...unsupportedTools(scan, run)] };
}
