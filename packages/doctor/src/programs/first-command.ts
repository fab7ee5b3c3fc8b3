import { simpleCommands } from '@hookline/core/internal';
import type { Hook } from '@hookline/model';
import { needsShell } from '@hookline/model/internal';

/** Reserved words and builtins of the shells that serve as `sh`. */
const SHELL_WORDS: ReadonlySet<string> = new Set(
  `! . : [ [[ { alias bg break builtin case cd command continue declare echo eval exec exit export false fg for function
   getopts hash if jobs kill let local popd printf pushd pwd read readonly return select set shift shopt source test time
   times trap true type typeset ulimit umask unalias unset until wait while`.split(/\s+/),
);

/** A word as the shell would pass it on; undefined if that depends on more than the home folder. */
function literal(word: string, home: string | undefined): string | undefined {
  const [, quote = '', rest] = /^(?:~|("?)\$(?:HOME|\{HOME\}))("?\/.*)$/s.exec(word) ?? [];
  const text = rest === undefined ? word : quote + rest;
  if (/[$`*?{\\]|^[~#]|\[./.test(text) || (rest !== undefined && home === undefined)) return undefined;
  return (rest === undefined ? '' : home) + text.replace(/'([^']*)'|"([^"]*)"/g, '$1$2');
}

/**
 * The words of the first program that a hook starts, as far as they can be read without running anything. Whatever
 * comes later may depend on what that one did, and so is not judged.
 */
export function firstCommand(hook: Hook, home: string | undefined): string[] {
  if (!needsShell(hook)) return hook.command ? [hook.command] : [];
  // The command handles its own failure.
  if (hook.command.includes('||')) return [];
  const words: string[] = [];
  const [first = []] = simpleCommands(hook.command);
  for (const { text: word, index } of first) {
    // A redirection, a subshell or a function's name.
    if (/^[^'"]*[<>(]/.test(word) || /^\s*\(/.test(hook.command.slice(index + word.length))) break;
    if (words.length === 0 && /^(PATH|HOME)=|^\w+=.*\$\{/.test(word)) break;
    if (words.length === 0 && (word === 'exec' || /^[A-Za-z_]\w*=/.test(word))) continue;
    const text = literal(word, home);
    if (!text || (words.length === 0 && (SHELL_WORDS.has(text) || text.startsWith('-')))) break;
    words.push(text);
  }
  return words;
}
