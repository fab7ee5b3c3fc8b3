import { parseArgs } from 'node:util';
import { asText } from '../documents.ts';
import { attempt, type FoundKeys, NoEquivalent } from '../found-hook.ts';
import { fromRegex, toPatterns } from '../globs/regex.ts';
import type { PreCommitHook } from './config.ts';
import { toJavaScriptRegex } from './python-regex.ts';

type BuiltinKeys = Pick<FoundKeys, 'builtin' | 'fix' | 'hint'>;
type Options = Record<string, { type: 'string' | 'boolean'; short?: string; multiple: true }>;

const flag = (short?: string): Options[string] => ({ type: 'boolean', multiple: true, ...(short && { short }) });
const value = (short?: string): Options[string] => ({ ...flag(short), type: 'string' });

/** The options of pre-commit's hooks that each built-in check can follow, or has no need for. */
const OPTIONS: Readonly<Record<string, Options>> = {
  'trailing-whitespace': { 'markdown-linebreak-ext': value(), 'no-markdown-linebreak-ext': flag() },
  'line-endings': { fix: value('f') },
  'conflict-markers': { 'assume-in-merge': flag() },
  'large-files': { maxkb: value() },
  yaml: { 'allow-multiple-documents': flag('m'), multi: flag(), unsafe: flag() },
  'protect-branch': { branch: value('b'), pattern: value('p') },
  'conventional-commit': { verbose: flag(), 'no-color': flag() },
  forbid: { 'ignore-case': flag('i') },
};

const CONVENTIONAL_TYPES = 'build chore ci docs feat fix perf refactor revert style test'.split(' ');

/** Whether a pattern could end on the newline, which pygrep keeps at the end of a line and `forbid` does not. */
function matchesLineEnd(source: string): boolean {
  return [...source.matchAll(/\\.|\[(?:\\.|[^\]])*\]/gs)].some(({ 0: token, index }) => {
    const isLast = /^\+?\$?\)*($|\|)/.test(source.slice(index + token.length));
    return /^\\[nr]/.test(token) || (isLast && new RegExp(token).test('\n'));
  });
}

/** The values of each option, and under `''` the other arguments. Throws for an option that the check lacks. */
function parseOptions(check: string, args: readonly string[]): (name: string) => string[] {
  const options = OPTIONS[check] ?? {};
  const { values, positionals, tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const unknown = tokens.find((token) => token.kind === 'option' && !Object.hasOwn(options, token.name));
  const stray = unknown ? args[unknown.index] : check !== 'conventional-commit' && positionals[0];
  if (stray) throw new NoEquivalent(`the built-in ${check} has nothing like \`${stray}\``);
  return (name) => (name === '' ? positionals : [values[name] ?? []].flat().map(String));
}

/** pre-commit matches these patterns at the start of the branch's name. */
function branchGlobs(pattern: string): string[] {
  const patterns = attempt(() => toPatterns(fromRegex(`^(?:${pattern})`)));
  if (patterns instanceof NoEquivalent || patterns.length === 0 || patterns.some(({ bySegment }) => bySegment)) {
    throw new NoEquivalent(`no glob means the same as \`--pattern ${pattern}\``);
  }
  return patterns.map(({ text }) => text);
}

/** The keys that make a built-in check do the work of one of the standard hooks. */
export function standardCheck(check: string, id: string, args: readonly string[]): BuiltinKeys {
  const option = parseOptions(check, args);
  const using = (...words: string[]): BuiltinKeys => ({ builtin: [check, ...words].join(' ') });
  const refuse = (name: string): never => {
    throw new NoEquivalent(`the built-in ${check} has nothing like \`--${name}=${option(name).join(',')}\``);
  };
  switch (check) {
    case 'trailing-whitespace': {
      const extensions = option('markdown-linebreak-ext').flatMap((list) => list.split(','));
      return extensions.every((one) => /^\.?(md|markdown|mdx)$/i.test(one))
        ? using()
        : refuse('markdown-linebreak-ext');
    }
    case 'line-endings': {
      const mode = option('fix').at(-1) ?? 'auto';
      if (mode === 'no') return { ...using(), fix: false };
      if (mode === 'auto') return using();
      return mode === 'lf' || mode === 'crlf' ? using(mode) : refuse('fix');
    }
    case 'byte-order-mark':
      return id.startsWith('check-') ? { ...using(), fix: false } : using();
    case 'large-files': {
      const size = option('maxkb').at(-1)?.trim();
      if (size === undefined) return using();
      return /^[1-9]\d*$/.test(size) ? using(`${size}KiB`) : refuse('maxkb');
    }
    case 'protect-branch': {
      const branches = option('branch').length > 0 ? option('branch') : ['main', 'master'];
      return using(...branches, ...option('pattern').flatMap(branchGlobs));
    }
    case 'conventional-commit': {
      const types = option('').length > 0 ? option('') : CONVENTIONAL_TYPES;
      return types.includes('feat') || types.includes('fix') ? using(...types) : using('feat', 'fix', ...types);
    }
    default:
      return using();
  }
}

const oneLine = (text: string): string | undefined => text.trim().replace(/\s*\n\s*/g, ' ') || undefined;

/** `forbid`, for a hook whose language is `fail` or `pygrep`. */
export function forbidCheck({ keys }: PreCommitHook, args: readonly string[]): BuiltinKeys {
  const entry = asText(keys.entry, '`entry`');
  if (keys.language === 'fail') return { builtin: 'forbid', hint: oneLine(entry) };
  const ignoreCase = parseOptions('forbid', args)('ignore-case').length > 0;
  const regex = attempt(() => toJavaScriptRegex(entry, ignoreCase));
  if (regex instanceof NoEquivalent) throw new NoEquivalent(`its pattern ${regex.message}`);
  if (matchesLineEnd(regex.source)) throw new NoEquivalent('its pattern may match the end of a line');
  // `builtin` would drop blanks and quotes around the pattern.
  const source = regex.source.replaceAll('\\/', '/').replace(/^[ '"]|\\? $/g, (text) => `[${text.at(-1)}]`);
  return { builtin: `forbid ${regex.ignoreCase ? '(?i)' : ''}${source}`, hint: oneLine(asText(keys.name, '`name`')) };
}
