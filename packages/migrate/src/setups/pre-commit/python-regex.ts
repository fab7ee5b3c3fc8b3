import { NoEquivalent } from '../found-hook.ts';
import { withoutVerboseBlanks } from '../globs/regex.ts';

/** Escapes and groups that JavaScript lacks or reads differently. */
const PYTHON_ONLY = /^(\\[AZzaNUu]|\(\?[^:=!<]|\{,)/;

/** A Python regular expression as one of JavaScript. Throws if it would not mean the same. */
export function toJavaScriptRegex(source: string, ignoreCase = false): RegExp {
  const [, flags = '', rest = source] = /^\s*\(\?([ix]+)\)(.*)$/s.exec(source) ?? [];
  const body = flags.includes('x') ? withoutVerboseBlanks(rest) : rest;
  const different = body
    .match(/\\.|\[\^?\]|\[(?:\\.|[^\]])*\]|\(\?.|\{,/gs)
    ?.find((token) => PYTHON_ONLY.test(token) || /^\[\^?\]$/.test(token));
  if (different) throw new NoEquivalent(`has ${different}, which only Python understands`);
  try {
    return new RegExp(body, ignoreCase || flags.includes('i') ? 'i' : '');
  } catch {
    throw new NoEquivalent('is not a regular expression to JavaScript');
  }
}
