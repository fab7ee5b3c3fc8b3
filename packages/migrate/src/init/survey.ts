import { basename, dirname, join } from 'node:path';
import { isTable, readDocument, type Table } from '../setups/documents.ts';
import { attempt, NoEquivalent } from '../setups/found-hook.ts';
import { hasFile, type Project, readText } from '../setups/project.ts';

/** A project as the rows of the tool table see it. A folder is given from the top, and the top itself is `''`. */
export interface Survey extends Project {
  /** Every file that is or could be committed. */
  readonly files: readonly string[];
  /** The same without examples, fixtures and vendored code, whose config files say nothing about the project. */
  readonly ownFiles: readonly string[];
  /** The text of the project's CI jobs and task runners, which shows how it calls its tools. */
  readonly tasks: string;
}

const INSTALLED = /(^|\/)(node_modules|site-packages)\//;
/** Directly in a folder of packages, such a name is that of a package. */
const SAMPLES =
  /(?<=^|\/)(?<!^(?:packages|apps|libs|crates)\/)(vendor|third[-_]?party|examples?|samples?|templates?|template-[^/]*|_*fixtures?_*|testdata|_*tests?_*|playgrounds?)(?=\/)/;
const TASK_FILES =
  /^\.github\/workflows\/|^\.circleci\/|^\.gitlab-ci\.yml$|(^|\/)(Makefile|[Jj]ustfile|Taskfile\.ya?ml|tox\.ini|noxfile\.py|scripts\/(lint|format|check)[^/]*)$/;

/** The folder of a file. */
export const folderOf = (file: string): string => (file.includes('/') ? dirname(file) : '');

/** A folder and those above it, the nearest first. */
export const upFrom = (folder: string): string[] => (folder === '' ? [''] : [folder, ...upFrom(folderOf(folder))]);

/** Whether a path lies in a folder, at any depth. */
export const isBelow = (path: string, folder: string): boolean =>
  folder === '' ? path !== '' : path.startsWith(`${folder}/`);

/** Those that lie in the folder of no other. */
export const outermost = <T extends { readonly folder: string }>(all: readonly T[]): T[] =>
  all.filter(({ folder }) => !all.some((other) => isBelow(folder, other.folder)));

/** The folder of examples, fixtures or vendored code that a file is in. */
export function samplesAround(file: string): string | undefined {
  const match = SAMPLES.exec(file);
  return match ? file.slice(0, match.index + match[0].length) : undefined;
}

/** The text of a file; empty if there is none to read. */
export function textIn(project: Project, file: string): string {
  const text = hasFile(project, file) ? attempt(() => readText(project, file)) : '';
  return text instanceof NoEquivalent ? '' : text;
}

/** The mapping that some keys lead to; empty if they lead to none. */
export function tableAt(value: unknown, ...keys: string[]): Table {
  const found = keys.reduce((inner, key) => (isTable(inner) ? inner[key] : undefined), value);
  return isTable(found) ? found : {};
}

/** A JSON, YAML or TOML file; empty if it is missing or broken. */
export function documentIn(project: Project, file: string): Table {
  const document = hasFile(project, file) ? attempt(() => readDocument(project, file)) : undefined;
  return document instanceof NoEquivalent ? {} : tableAt(document);
}

/** The project's own files whose names match, one for each folder, with the outer folders first. */
export function filesNamed({ ownFiles }: Survey, name: RegExp): { folder: string; marker: string; file: string }[] {
  const found = ownFiles.filter((file) => name.test(basename(file)));
  return [...new Map(found.map((file) => [folderOf(file), file]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([folder, file]) => ({ folder, marker: basename(file), file }));
}

/** The nearest folder, from this one up, in which a path leads to a file. */
export const nearestWith = (project: Project, folder: string, path: string): string | undefined =>
  upFrom(folder).find((above) => hasFile(project, join(above, path)));

/** Sorts the files of a project, and reads those that say how it is checked. */
export function surveyOf(project: Project): Survey {
  const files = [...project.tracked, ...project.untracked].filter((file) => !INSTALLED.test(file));
  const ownFiles = files.filter((file) => samplesAround(file) === undefined);
  const tasks = ownFiles.filter((file) => TASK_FILES.test(file)).map((file) => textIn(project, file));
  return { ...project, files, ownFiles, tasks: tasks.join('\n') };
}
