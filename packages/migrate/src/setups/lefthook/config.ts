import { asTable, isTable, readDocument, type Table } from '../documents.ts';
import { hasFile, type Project } from '../project.ts';

const EXTENSIONS = ['.yml', '.yaml', '.json', '.jsonc', '.toml'];

/** The file that lefthook would read as its `lefthook` or its `lefthook-local` config. */
export const findConfig = (project: Project, name: string): string | undefined =>
  EXTENSIONS.flatMap((extension) => [name, `.${name}`, `.config/${name}`].map((base) => base + extension)).find(
    (file) => hasFile(project, file),
  );

/** A config file; empty if there is none. */
export const readConfig = (project: Project, file: string | undefined): Table =>
  file === undefined ? {} : asTable(readDocument(project, file), file);

function mergeJobs(base: readonly unknown[], over: readonly unknown[]): unknown[] {
  const isSame = (a: unknown, b: unknown): boolean =>
    isTable(a) && isTable(b) && a.name !== undefined && a.name === b.name;
  const overrideOf = (job: unknown): unknown => over.find((other) => isSame(job, other));
  const merged = base.map((job) => mergeValue('', job, overrideOf(job)));
  return [...merged, ...over.filter((job) => !base.some((other) => isSame(job, other)))];
}

function mergeValue(key: string, base: unknown, over: unknown): unknown {
  if (isTable(base) && isTable(over)) return mergeConfigs(base, over);
  if (key === 'jobs' && Array.isArray(base) && Array.isArray(over)) return mergeJobs(base, over);
  if (key === 'run' && typeof base === 'string' && typeof over === 'string') return over.split('{cmd}').join(base);
  return over ?? base;
}

/** Lays one config over another as lefthook does: jobs merge by name, and `{cmd}` is the command underneath. */
export const mergeConfigs = (base: Table, over: Table): Table =>
  Object.fromEntries(Object.keys({ ...base, ...over }).map((key) => [key, mergeValue(key, base[key], over[key])]));
