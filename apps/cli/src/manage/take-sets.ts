import { isatty } from 'node:tty';
import {
  askOnTerminal,
  type SetChange,
  type SetOutcome,
  stderrScreen,
  type UpdateOptions,
  visible,
} from '@hookline/core';
import { Flags, print, printDiagnostic, printWarnings } from '../frame/index.ts';
import { hasNewKeys, showHooks, showPatch } from '../trust/show.ts';
import { syncAndWarn } from './finish-change.ts';

/** A fetch that ends sooner shows no progress. */
const SLOW_FETCH_MS = 500;

/** The flags that `use` and `update` share. */
export const setFlags = {
  ref: Flags.string({ helpValue: '<ref>', description: 'the branch, tag or commit to follow' }),
  global: Flags.boolean({ description: 'your own set, for every repository that has trampolines' }),
  'dry-run': Flags.boolean({ char: 'n', description: 'show what would change, and change nothing' }),
  yes: Flags.boolean({ char: 'y', description: 'approve without asking' }),
};

interface SetFlags {
  readonly ref?: string | undefined;
  readonly global?: boolean | undefined;
  readonly 'dry-run'?: boolean | undefined;
  readonly yes?: boolean | undefined;
}

const short = (commit: string): string => commit.slice(0, 10);

function showChange(change: SetChange): string {
  const { name, url, ref, from, to, patch } = change;
  const hooks = change.hooks.filter(hasNewKeys);
  const rows = { added: change.added, changed: change.changed, gone: change.removed, files: change.files };
  const summary = Object.entries(from === undefined ? {} : rows)
    .filter(([, names]) => names.length > 0)
    .map(([label, names]) => `  ${`${label}:`.padEnd(9)}${names.join(', ')}`);
  const lines = [`Set '${name}' from ${url} (${ref}): ${from ? `${short(from)} -> ` : ''}${short(to)}`, ...summary];
  if (from !== undefined && summary.length === 0) lines.push('  Its hooks and files are the same.');
  return `${lines.map(visible).join('\n')}\n${hooks.length > 0 ? '\n' : ''}${showHooks(hooks)}${showPatch(name, patch)}\n`;
}

/** Passes Git's progress on to a terminal once the fetch has proved slow, and says what it waits for. */
function fetchProgress(): Pick<UpdateOptions, 'onProgress'> {
  const screen = stderrScreen();
  if (!screen.isTerminal) return {};
  let began = 0;
  return {
    onProgress(url, text): void {
      if (text === '') {
        began = Date.now();
        screen.write(`Fetching ${visible(url)}\n`);
      } else if (Date.now() - began > SLOW_FETCH_MS) {
        const meters = text.match(/[^\r\n]*(objects|deltas): [^\r\n]*[\r\n]/g) ?? [];
        screen.write(meters.map((line) => visible(line.slice(0, -1)) + line.slice(-1)).join(''));
      }
    },
  };
}

function printWritten({ changes }: SetOutcome, isGlobal: boolean): void {
  const names = changes.map(({ name, to }) => `'${name}' at ${short(to)}`).join(', ');
  if (isGlobal) {
    print(`Using ${names} in every repository that has trampolines.\n`);
    return;
  }
  const version = changes.some(({ from }) => from === undefined) ? ' Your teammates need hookline 0.2.0 or later.' : '';
  print(`Using ${names}. Commit .hookline.gitconfig and .hookline/.${version}\n`);
}

/** Runs `use` or `update`: shows the changes, asks, and says what was done. */
export async function takeSets(
  flags: SetFlags,
  take: (options: UpdateOptions) => Promise<SetOutcome>,
): Promise<{ outcome: SetOutcome; status: number }> {
  const { ref, global = false, 'dry-run': dryRun } = flags;
  let answer: boolean | undefined;
  const confirm: UpdateOptions['confirm'] = async (changes, warnings) => {
    print(changes.map(showChange).join(''));
    printWarnings(warnings);
    const question = `Let these hooks run in ${global ? 'every' : 'this'} repository?`;
    if (flags.yes || changes.every(({ hooks, patch }) => hooks.length === 0 && patch === '')) answer = true;
    else if (isatty(0)) answer = await askOnTerminal(question);
    return answer ?? false;
  };
  const outcome = await take({ ref, global, dryRun, confirm, ...fetchProgress() });
  const { changes, current, written, warnings } = outcome;
  print(current.map((name) => `'${name}' is up to date.\n`).join(''));
  if (dryRun || changes.length === 0) {
    print(changes.map(showChange).join(''));
    printWarnings(warnings);
    return { outcome, status: 0 };
  }
  if (written) {
    printWritten(outcome, global);
    const hooks = changes.flatMap((change) => change.hooks);
    const eventsOf = ({ entries }: (typeof hooks)[number]): string[] =>
      entries.flatMap(({ key, value }) => (key.endsWith('.event') && value ? value : []));
    printWarnings(
      await syncAndWarn(hooks.map((hook) => ({ name: hook.name, kind: 'hookcmd', events: eventsOf(hook) }))),
    );
  } else if (answer === false) print('Nothing was changed.\n');
  else
    printDiagnostic('error', {
      message: 'nothing was changed: there is no terminal to ask on',
      hint: 'run it in a terminal, or pass --yes',
    });
  return { outcome, status: written ? 0 : 1 };
}
