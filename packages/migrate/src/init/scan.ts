import { basename, dirname, join } from 'node:path';
import { isTable, readDocument, type Table } from '../setups/documents.ts';
import { attempt, NoEquivalent } from '../setups/found-hook.ts';
import { hasFile, type Project, readText } from '../setups/project.ts';

/** The files in which `init` looks for tools. Paths are relative to the top, which is `''`. */
export interface ProjectScan extends Project {
  /** Every file that is or could be committed. */
  readonly files: readonly string[];
  /** `files` without examples, fixtures and vendored code, whose configs do not count. */
  readonly ownFiles: readonly string[];
  /** The text of the project's CI jobs and task runners, which shows how it calls its tools. */
  readonly tasks: string;
  /** The config files parsed so far. For one that cannot be parsed, the error. */
  readonly documents: Map<string, unknown>;
}

const INSTALLED = /(^|\/)(node_modules|site-packages)\//;
/** Folders of sample code. `packages/examples` is a package, and does not match. */
const SAMPLES =
  /(?<=^|\/)(?<!^(?:packages|apps|libs|crates)\/)(vendor|third[-_]?party|examples?|samples?|templates?|template-[^/]*|_*fixtures?_*|testdata|_*tests?_*|playgrounds?)(?=\/)/;
const TASK_FILES =
  /^\.github\/workflows\/|^\.circleci\/|^\.gitlab-ci\.yml$|(^|\/)(Makefile|[Jj]ustfile|Taskfile\.ya?ml|tox\.(ini|toml)|noxfile\.py|pyproject\.toml|\.?mise\.toml|scripts\/(lint|format|check|test)[^/]*)$/;

/** The folder of a file. */
export const folderOf = (file: string): string => (file.includes('/') ? dirname(file) : '');

/** A folder and those above it, the nearest first. */
export const ancestors = (folder: string): string[] =>
  folder === '' ? [''] : [folder, ...ancestors(folderOf(folder))];

/** Whether a path lies in a folder, at any depth. */
export const isBelow = (path: string, folder: string): boolean =>
  folder === '' ? path !== '' : path.startsWith(`${folder}/`);

/** Drops each item whose folder lies inside another item's. */
export const outermost = <T extends { readonly folder: string }>(all: readonly T[]): T[] =>
  all.filter(({ folder }) => !all.some((other) => isBelow(folder, other.folder)));

/** The folder of examples, fixtures or vendored code that a file is in. */
export function sampleFolderOf(file: string): string | undefined {
  const match = SAMPLES.exec(file);
  return match ? file.slice(0, match.index + match[0].length) : undefined;
}

/** The text of a file; empty if there is none to read. */
export function textIn(project: Project, file: string): string {
  const text = hasFile(project, file) ? attempt(() => readText(project, file)) : '';
  return text instanceof NoEquivalent ? '' : text;
}

/** The mapping at a path of keys, or an empty one. */
export function tableAt(value: unknown, ...keys: string[]): Table {
  const found = keys.reduce((inner, key) => (isTable(inner) ? inner[key] : undefined), value);
  return isTable(found) ? found : {};
}

/** A JSON, YAML or TOML file; empty if it is missing or broken. */
export function documentIn(scan: ProjectScan, file: string): Table {
  if (!scan.documents.has(file)) {
    scan.documents.set(file, hasFile(scan, file) && attempt(() => readDocument(scan, file)));
  }
  const document = scan.documents.get(file);
  return document instanceof NoEquivalent ? {} : tableAt(document);
}

/** The project's own files whose names match, one for each folder, with the outer folders first. */
export function filesNamed(
  { ownFiles }: ProjectScan,
  name: RegExp,
): { folder: string; marker: string; file: string }[] {
  const found = ownFiles.filter((file) => name.test(basename(file)));
  return [...new Map(found.map((file) => [folderOf(file), file]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([folder, file]) => ({ folder, marker: basename(file), file }));
}

/** The nearest folder, from this one up, that has a file at `path`. */
export const nearestWith = (project: Project, folder: string, path: string): string | undefined =>
  ancestors(folder).find((above) => hasFile(project, join(above, path)));

/** Lists the files of a project, and reads its CI and task files. */
export function scanProject(project: Project): ProjectScan {
  const files = [...project.tracked, ...project.untracked].filter((file) => !INSTALLED.test(file));
  const ownFiles = files.filter((file) => sampleFolderOf(file) === undefined);
  const tasks = ownFiles.filter((file) => TASK_FILES.test(file)).map((file) => textIn(project, file));
  return { ...project, files, ownFiles, tasks: tasks.join('\n'), documents: new Map() };
}
