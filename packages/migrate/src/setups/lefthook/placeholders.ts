import { EVENTS } from '@hookline/model';
import { NoEquivalent } from '../found-hook.ts';
import { asCommand, withAppendedArguments } from '../shell.ts';

const PLACEHOLDER = String.raw`\{(?:staged_files|push_files|\d)\}`;
const QUOTED_OR_BARE = new RegExp(String.raw`\\.|(?<=^|\s)#.*|'[^']*'|"(?:\\[^]|[^"\\])*"|${PLACEHOLDER}`, 'g');

/** lefthook pastes text into the command. A hook gets arguments, so each placeholder becomes a parameter. */
function withParameters(run: string): string {
  return run.replace(QUOTED_OR_BARE, (token, at: number) => {
    const [, quote, name] = /^(["']?)\{(staged_files|push_files|\d)\}\1$/.exec(token) ?? [];
    if (name !== undefined) {
      const isWord = /(^|[\s(])$/.test(run.slice(0, at)) && /^($|[\s;)|&])/.test(run.slice(at + token.length));
      if (/^[1-9]$/.test(name)) return `"$${name}"`;
      return quote && name === '0' && !isWord ? '"$*"' : '"$@"';
    }
    if (!/^["']/.test(token) || !new RegExp(PLACEHOLDER).test(token)) return token;
    if (/_files\}/.test(token) || token.includes('$('))
      throw new NoEquivalent('it has a placeholder inside a quoted command');
    return token.replace(/\{(\d)\}/g, (_, digit: string) => {
      const parameter = digit === '0' ? '$*' : `\${${digit}}`;
      return token.startsWith('"') ? parameter : `'"${parameter}"'`;
    });
  });
}

/** A job's command as a hook's, and whether it takes the files. */
export function fillPlaceholders(run: string, event: string): { command: string; takesFiles: boolean } {
  const lists = run.match(/\{(staged_|push_|all_|)files\}/g) ?? [];
  const foreign = lists.find((list) => list !== `{${EVENTS.get(event)?.files?.replace('pushed', 'push')}_files}`);
  if (foreign) throw new NoEquivalent(`hookline has no ${foreign} on ${event}`);
  const takesFiles = lists.length > 0;
  if (takesFiles && /\{\d\}/.test(run))
    throw new NoEquivalent("a hook gets its files or the event's arguments, and it needs both");
  if (/\$\{\d\}/.test(run) || (takesFiles && /^\s*(set --|shift)\b|\w\(\) *\{/m.test(run))) {
    throw new NoEquivalent("it uses the shell's parameters itself");
  }
  const text = withParameters(run.trim());
  return { command: takesFiles ? withAppendedArguments(text) : asCommand(text, event), takesFiles };
}
