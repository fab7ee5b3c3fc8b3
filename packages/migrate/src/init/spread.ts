import { basename } from 'node:path';
import type { HookKeys } from '../section.ts';
import { folderOf, isBelow, outermost, type Survey, samplesAround } from './survey.ts';
import type { Tool, Use } from './tool.ts';

/** One hook for some of the uses of a tool. */
export interface Draft {
  readonly uses: readonly Use[];
  readonly keys: HookKeys & { readonly event: string; readonly command: string };
}

const escaped = (folder: string): string => folder.replace(/[*?[\]{},\\]|^[!:]/g, '\\$&');

/** The folders that a hook for these uses has to leave out: those of other hooks, and those that `workspace` would enter. */
function strangersTo(survey: Survey, group: readonly Use[], all: readonly Use[]): string[] {
  const marked = group.length > 1 ? survey.files.filter((file) => basename(file) === group[0]?.marker) : [];
  const folders = [
    ...all.map(({ folder }) => folder),
    ...marked.map((file) => samplesAround(file) ?? folderOf(file)),
  ].filter((folder) => !group.some((use) => use.folder === folder) && group.some((use) => isBelow(folder, use.folder)));
  return outermost([...new Set(folders)].map((folder) => ({ folder }))).map(({ folder }) => folder);
}

/** Globs for these folders. Where they are all that their parent has, one glob also covers those to come. */
function globsOf(survey: Survey, folders: readonly string[]): string[] {
  const isAllOf = (parent: string): boolean =>
    parent !== '' &&
    survey.files.every((file) => !isBelow(folderOf(file), parent) || folders.some((folder) => isBelow(file, folder)));
  const whole = new Set([...new Set(folders.map(folderOf))].filter(isAllOf));
  const globOf = (folder: string): string =>
    whole.has(folderOf(folder)) ? `${escaped(folderOf(folder))}/*/` : folder && `${escaped(folder)}/`;
  return [...new Set(folders.map(globOf))];
}

function draftsOf(survey: Survey, tool: Tool, group: readonly Use[], all: readonly Use[]): Draft[] {
  const [first, second] = group;
  if (!first) return [];
  const strangers = strangersTo(survey, group, all);
  // An exclusion takes out all that is below it.
  if (second && group.some(({ folder }) => strangers.some((stranger) => isBelow(folder, stranger)))) {
    return group.flatMap((use) => draftsOf(survey, tool, [use], all));
  }
  const { command = tool.command, files = tool.files, env } = first;
  const prefixes = second
    ? globsOf(
        survey,
        outermost(group).map(({ folder }) => folder),
      )
    : [''];
  const lines = [
    ...files.flatMap((line) => (line.startsWith('!') ? line : prefixes.map((prefix) => prefix + line))),
    ...strangers.map((folder) => `!${escaped(folder)}/*`),
  ];
  const place = second ? { workspace: first.marker } : { dir: first.folder || undefined };
  const unused = lines.length === 0 ? { passFiles: undefined } : {};
  return [{ uses: group, keys: { ...tool.keys, event: tool.event, command, env, files: lines, ...place, ...unused } }];
}

/**
 * The hooks for the uses of a tool. One folder gets a hook with `dir`, folders that use the tool alike share one with
 * `workspace`, and no file goes to two of them.
 */
export function spread(survey: Survey, tool: Tool, uses: readonly Use[]): Draft[] {
  const groups = new Map<string, Use[]>();
  for (const use of uses) {
    const likeness = JSON.stringify([use.marker, use.command, use.files, use.env]);
    groups.set(likeness, [...(groups.get(likeness) ?? []), use]);
  }
  return [...groups.values()].flatMap((group) => draftsOf(survey, tool, group, uses));
}
