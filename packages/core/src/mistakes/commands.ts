import { EVENTS, type Hook } from '@hookline/model';
import { keyOf } from '../setup/entries.ts';
import { argumentsFor, cannotWantFiles, getsFiles, getsUnwantedArguments, IGNORE_ARGUMENTS } from './arguments.ts';
import { hookTitle, type Mistake, type WrittenHook } from './mistake.ts';

const FOR_FILES = 'take it out and set `files` in a [hookcmd] section, as in `files = *.js`: the files are appended';
const FOR_ARGUMENTS = "take it out: the event's arguments are appended to the command";

/** What lefthook, hk and husky replace in a command, with the way out. */
const PLACEHOLDERS: readonly (readonly [pattern: RegExp, hint: string])[] = [
  [/\{\{ ?(?:workspace_)?files ?\}\}|(?<![$\w])\{(?:staged_|push_|all_)?files\}/, FOR_FILES],
  [/\{\{ ?commit_msg_file ?\}\}|\$\{?(?:HUSKY_)?GIT_PARAMS\b\}?/, FOR_ARGUMENTS],
  // GNU parallel and xargs have such a placeholder of their own.
  [/(?<=[\s=]["']?)(?<!\b(?:parallel|xargs)\b.*)\{[0-3]\}(?=["']?(?:\s|$))/, FOR_ARGUMENTS],
];

function placeholders(hook: Hook): Mistake[] {
  return PLACEHOLDERS.flatMap(([pattern, hint]): Mistake[] => {
    const found = pattern.exec(hook.command)?.[0];
    if (found === undefined) return [];
    const message = `${hookTitle(hook)} has another manager's placeholder, ${found}, which nothing fills in`;
    return [{ code: 'placeholder', message, hint }];
  });
}

function unwantedArguments(hook: Hook, event: string, hasKey: (key: string) => boolean): Mistake[] {
  const runsAs = (words: string | undefined, hint: string): Mistake[] => {
    const message = `on ${event}, ${hookTitle(hook)} runs as \`${hook.command} ${words}\`, and the command will misread those arguments`;
    return [{ code: 'unwanted-arguments', message, hint }];
  };
  if (getsFiles(hook, event) && cannotWantFiles(hook.command) && !hasKey('passFiles')) {
    const also = EVENTS.get(event)?.args && hook.passArgs !== false ? ' and `passArgs = false`' : '';
    return runsAs('<file>...', `set \`passFiles = false\`${also} in its section`);
  }
  if ((hasKey('passArgs') && hook.kind !== 'git') || !getsUnwantedArguments(hook, event)) return [];
  const quoted = JSON.stringify(hook.command + IGNORE_ARGUMENTS);
  return runsAs(
    argumentsFor(hook, event),
    hook.kind === 'git'
      ? `write \`command = ${quoted}\`, so that they fall into a comment`
      : 'set `passArgs = false` in its section',
  );
}

/** What is wrong with a hook's command. */
export function commandMistakes({ onEvents, entries }: WrittenHook): Mistake[] {
  const hasKey = (key: string): boolean => entries.some((entry) => keyOf(entry) === key);
  const commands = onEvents.filter(({ hook }) => !hook.builtin);
  return commands.flatMap(({ event, hook }) => [...placeholders(hook), ...unwantedArguments(hook, event, hasKey)]);
}
