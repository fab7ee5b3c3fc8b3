import { extname } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import stripJsonComments from 'strip-json-comments';
import { parse as parseYaml } from 'yaml';
import { requireIntact } from './encoding.ts';
import { attempt, NoEquivalent } from './found-hook.ts';
import { readLiteral } from './javascript.ts';
import { hasFile, type Project, readBytes, readText } from './project.ts';

/** A mapping of a JSON, YAML or TOML file. */
export type Table = Readonly<Record<string, unknown>>;

/** Narrows to a mapping. */
export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A value that should be a mapping. An absent one is empty. */
export function asTable(value: unknown, what: string): Table {
  if (isTable(value)) return value;
  if (value === undefined || value === null) return {};
  throw new NoEquivalent(`${what} is not a mapping`);
}

/** A value that should be one scalar. An absent one is empty. */
export function asText(value: unknown, what: string): string {
  if (typeof value === 'object' && value !== null) throw new NoEquivalent(`${what} is not text`);
  const text = String(value ?? '');
  if (text.includes('\0')) throw new NoEquivalent(`${what} holds a NUL character`);
  requireIntact(text);
  return text;
}

/** A value that should be a scalar or a list of them, without the empty ones. */
export const asTexts = (value: unknown, what: string): string[] =>
  [value]
    .flat()
    .map((item) => asText(item, what))
    .filter(Boolean);

function parse(extension: string, text: string, uniqueKeys: boolean): unknown {
  if (extension === '.toml') return parseToml(text);
  if (extension.startsWith('.json')) return JSON.parse(stripJsonComments(text, { trailingCommas: true }));
  return parseYaml(text, { merge: true, uniqueKeys, logLevel: 'error' });
}

function parseDocument(file: string, text: string, uniqueKeys = true): unknown {
  if (/\.[cm]?[jt]s$/.test(file)) return readLiteral(text);
  try {
    return parse(extname(file), text, uniqueKeys);
  } catch (error) {
    const [problem = ''] = (error instanceof Error ? error.message : '').split('\n');
    throw new NoEquivalent(`it cannot be parsed: ${problem.replace(/:$/, '')}`);
  }
}

/** Parses a config file by its extension; one without any is YAML, which covers JSON. No code is ever run. */
export const readDocument = (project: Project, file: string, { uniqueKeys = true } = {}): unknown =>
  parseDocument(file, readText(project, file), uniqueKeys);

/**
 * One key of a package file; undefined if the file is missing or broken. Like the managers, it accepts bytes that are
 * not UTF-8, so the value may be garbled.
 */
export function packageKey(project: Pick<Project, 'top'>, key: string, file = 'package.json'): unknown {
  if (!hasFile(project, file)) return undefined;
  const document = attempt(() => parseDocument(file, new TextDecoder().decode(readBytes(project, file))));
  return isTable(document) && !(document instanceof NoEquivalent) ? document[key] : undefined;
}

/** A mapping in a `package.json`, such as `scripts`; empty if it is missing. */
export function packageTable(project: Pick<Project, 'top'>, key: string, file?: string): Table {
  const table = packageKey(project, key, file);
  return isTable(table) ? table : {};
}
