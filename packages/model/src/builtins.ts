import { nearest } from './diagnostic.ts';
import type { ValueType } from './values.ts';

/** What is fixed about a built-in check. */
export interface BuiltinFacts {
  readonly help: string;
  /** What it judges, if not files. */
  readonly reads?: 'branch' | 'message';
  /** The event on which `add` puts it, if not pre-commit. */
  readonly event?: string;
  readonly fix?: true;
  /** Globs for the names of its files, without their folders. By default it takes any name. */
  readonly files?: readonly string[];
  /** It refuses to read a text file of more mebibytes. */
  readonly maxSize?: number;
  /** What may follow its name. `split` returns the options, and throws a SyntaxError for bad ones. */
  readonly option?: { readonly usage: string; readonly help: string; readonly split: (text: string) => string[] };
}

const UNITS = 'bkmg';

/** The bytes of a size such as `2MB` or `500k`. Units count in 1024s, as in Git. NaN if the text is no size. */
export function parseSize(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(b|[kmg](?:i?b)?)$/.exec(text.toLowerCase()) ?? [];
  return Math.floor(Number(amount) * 1024 ** UNITS.indexOf(unit.charAt(0)));
}

/** The pattern of `forbid`. Throws a SyntaxError, also for syntax of other tools that JavaScript would misread. */
export function parseRegExp(text: string): RegExp {
  const source = text.replace(/^\(\?i\)/, '');
  const flags = source === text ? '' : 'i';
  const foreign = source.match(/\\.|\[:[a-z]+:\]/gs)?.find((token) => /^\\[AZzh]|^\[/.test(token));
  if (foreign) throw new SyntaxError(`JavaScript has no ${foreign}`);
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    // Only without the `u` flag are `\-` and a lone `{` plain text.
    return new RegExp(source, flags);
  }
}

function splitPattern(text: string): string[] {
  const pattern = /^'[^']+'$|^"[^"]+"$/.test(text) ? text.slice(1, -1) : text;
  parseRegExp(pattern);
  return [pattern];
}

const single =
  (isValid: (text: string) => boolean) =>
  (text: string): string[] => {
    if (!isValid(text)) throw new SyntaxError();
    return [text];
  };

const words =
  (shape: RegExp) =>
  (text: string): string[] =>
    text.split(/[\s,]+/).flatMap(single((word) => shape.test(word)));

// biome-ignore format: a table reads best with one row a line
const TABLE = {
  'trailing-whitespace': { fix: true, maxSize: 64, help: 'removes blanks at the ends of lines' },
  'final-newline': { fix: true, maxSize: 64, help: 'ends a file with exactly one newline' },
  'line-endings': { fix: true, maxSize: 64, help: 'mends a mixture of LF and CRLF', option: { usage: '[lf|crlf]', help: 'lf or crlf, to convert every file', split: single((text) => /^(lf|crlf)$/.test(text)) } },
  'byte-order-mark': { fix: true, maxSize: 64, help: "removes UTF-8's byte order mark" },
  'conflict-markers': { maxSize: 64, help: 'refuses the markers of a merge conflict' },
  'large-files': { help: 'refuses a large new file that is not in Git LFS', option: { usage: '[<size>]', help: 'a size with its unit, such as 2MB; by default 500KB', split: single((text) => parseSize(text) >= 0) } },
  'portable-names': { help: 'refuses paths that Windows or macOS cannot hold' },
  'private-keys': { maxSize: 64, help: 'refuses private keys' },
  json: { maxSize: 32, files: ['*.json', '*.jsonc'], help: 'refuses bad JSON and duplicate keys' },
  yaml: { maxSize: 4, files: ['*.yaml', '*.yml'], help: 'refuses bad YAML and duplicate keys' },
  toml: { maxSize: 8, files: ['*.toml'], help: 'refuses bad TOML' },
  xml: { maxSize: 16, files: ['*.{xml,xsd,xsl,xslt,svg,xaml,resx,csproj,fsproj,vbproj}'], help: 'refuses bad XML' },
  symlinks: { help: 'refuses a link that leads nowhere' },
  shebangs: { help: 'refuses an executable text file without #!' },
  forbid: { maxSize: 64, help: 'refuses lines that match; with no pattern, its files', option: { usage: '[<pattern>]', help: 'a JavaScript regular expression', split: splitPattern } },
  'protect-branch': { reads: 'branch', help: 'refuses a commit on a branch, or a push to it', option: { usage: '[<glob>...]', help: 'globs for branches; by default main and master', split: words(/^[^-'"]/) } },
  'conventional-commit': { reads: 'message', event: 'commit-msg', help: 'holds the message to Conventional Commits 1.0', option: { usage: '[<type>...]', help: 'the allowed types, such as feat fix; by default any', split: words(/^\p{L}[\p{L}\d-]*$/u) } },
} satisfies Record<string, BuiltinFacts>;

/** The name of a built-in check. */
export type BuiltinName = keyof typeof TABLE;

/** Every built-in check. The config, `add`, `builtins`, the completions and the manual all read this. */
export const BUILTINS: ReadonlyMap<string, BuiltinFacts> = new Map<string, BuiltinFacts>(Object.entries(TABLE));

const isBuiltinName = (name: string): name is BuiltinName => BUILTINS.has(name);

/** A parsed value of the `builtin` key. */
export interface Builtin extends BuiltinFacts {
  readonly name: BuiltinName;
  readonly options: readonly string[];
}

/** Parses `<check> [<option>...]`, or says what is wrong with it. */
export function parseBuiltin(text: string): Builtin | { readonly problem: string } {
  const [, name = '', rest = ''] = /^\s*(\S*)\s*(.*)$/s.exec(text) ?? [];
  if (!isBuiltinName(name)) {
    const meant = nearest(name, BUILTINS.keys());
    return { problem: `there is no check '${name}'; did you mean '${meant}'? \`hookline builtins\` lists them` };
  }
  const facts: BuiltinFacts = TABLE[name];
  if (rest === '') return { ...facts, name, options: [] };
  if (!facts.option) return { problem: `${name} takes no option` };
  try {
    return { ...facts, name, options: facts.option.split(name === 'forbid' ? rest : rest.trimEnd()) };
  } catch (error) {
    const detail = error instanceof Error && error.message ? ` (${error.message.replace(/^.*: /s, '')})` : '';
    return { problem: `${name} takes ${facts.option.help}${detail}` };
  }
}

function problemOf(text: string): string | undefined {
  const parsed = parseBuiltin(text);
  return text !== '' && 'problem' in parsed ? parsed.problem : undefined;
}

/** The type of the `builtin` key. An empty value clears it. */
export const builtinText: ValueType<string> = {
  accepts: 'a check and its options',
  parse: (text) => (text === null || problemOf(text) ? undefined : text),
  explain: problemOf,
};

/** The check that a hook runs, if it is a built-in. */
export function builtinOf({ builtin }: { readonly builtin?: string | undefined }): Builtin | undefined {
  const parsed = builtin ? parseBuiltin(builtin) : undefined;
  return parsed && 'name' in parsed ? parsed : undefined;
}
