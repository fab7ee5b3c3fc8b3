import { basename } from 'node:path';
import type { HookKeys } from '../section.ts';
import { folderOf, isBelow, outermost, type ProjectScan, sampleFolderOf } from './scan.ts';
import type { ToolSpec, Usage } from './tool.ts';

/** A hook that serves one or more usages of a tool. */
export interface HookDraft {
  readonly uses: readonly Usage[];
  readonly keys: HookKeys & { readonly event: string; readonly command: string };
}

const escaped = (folder: string): string => folder.replace(/[*?[\]{},\\]|^[!:]/g, '\\$&');

/** Subfolders that belong to another hook, or that `workspace` would wrongly enter. */
function excludedFolders(scan: ProjectScan, group: readonly Usage[], all: readonly Usage[]): string[] {
  if (group.some(({ coversInner }) => coversInner)) return [];
  const marked = group.length > 1 ? scan.files.filter((file) => basename(file) === group[0]?.marker) : [];
  const folders = [
    ...all.map(({ folder }) => folder),
    ...marked.map((file) => sampleFolderOf(file) ?? folderOf(file)),
  ].filter((folder) => !group.some((use) => use.folder === folder) && group.some((use) => isBelow(folder, use.folder)));
  return outermost([...new Set(folders)].map((folder) => ({ folder }))).map(({ folder }) => folder);
}

/** Globs for these folders. If a parent holds nothing else, `parent/*` also covers future ones. */
function globsOf(scan: ProjectScan, folders: readonly string[]): string[] {
  const isAllOf = (parent: string): boolean =>
    parent !== '' &&
    scan.files.every((file) => !isBelow(folderOf(file), parent) || folders.some((folder) => isBelow(file, folder)));
  const whole = new Set([...new Set(folders.map(folderOf))].filter(isAllOf));
  const globOf = (folder: string): string =>
    whole.has(folderOf(folder)) ? `${escaped(folderOf(folder))}/*/` : folder && `${escaped(folder)}/`;
  return [...new Set(folders.map(globOf))];
}

function draftsOf(scan: ProjectScan, tool: ToolSpec, group: readonly Usage[], all: readonly Usage[]): HookDraft[] {
  const [first, second] = group;
  if (!first) return [];
  const excluded = excludedFolders(scan, group, all);
  // A usage inside an excluded folder would be excluded too, so each usage gets its own hook.
  if (second && group.some(({ folder }) => excluded.some((other) => isBelow(folder, other)))) {
    return group.flatMap((use) => draftsOf(scan, tool, [use], all));
  }
  const { command = tool.command, files = tool.files, env } = first;
  const folders = outermost(group).map(({ folder }) => folder);
  const prefixes = second ? globsOf(scan, folders) : [''];
  const lines = [
    ...files.flatMap((line) => (line.startsWith('!') ? line : prefixes.map((prefix) => prefix + line))),
    ...excluded.map((folder) => `!${escaped(folder)}/*`),
  ];
  const place = second ? { workspace: first.marker } : { dir: first.folder || undefined };
  // With `files = *`, any untracked note would send the tests of the whole project to the copy.
  const isWholeProject = tool.keys.passFiles === false && !second && first.folder === '' && lines.join() === '*';
  const choice = isWholeProject ? { passFiles: undefined } : { files: lines };
  return [{ uses: group, keys: { ...tool.keys, event: tool.event, command, env, ...choice, ...place } }];
}

/**
 * The hooks for the uses of a tool. One folder gets a hook with `dir`, folders that use the tool alike share one with
 * `workspace`, and no file goes to two of them.
 */
export function groupIntoHooks(scan: ProjectScan, tool: ToolSpec, uses: readonly Usage[]): HookDraft[] {
  const groups = new Map<string, Usage[]>();
  for (const use of uses) {
    const key = JSON.stringify([use.marker, use.command, use.files, use.env, use.coversInner && use.folder]);
    groups.set(key, [...(groups.get(key) ?? []), use]);
  }
  return [...groups.values()].flatMap((group) => draftsOf(scan, tool, group, uses));
}
