import { addHook, type Extras, type NewHook, quoteForShell, stderrScreen, visible } from '@hookline/core';
import { BUILTINS, EVENTS } from '@hookline/model';
import {
  Args,
  Flags,
  HooklineCommand,
  print,
  printWarnings,
  scopeFlags,
  scopeOf,
  UsageError,
  unknownEventFlags,
} from '../frame/index.ts';
import { extraFlags, extrasOf } from '../manage/extra-flags.ts';
import { describeTarget, finishChange } from '../manage/finish-change.ts';

function commandAndEvents(
  words: string[],
  { builtin }: Extras,
  allowUnknown: boolean,
): Pick<NewHook, 'command' | 'events'> {
  if (builtin === undefined) {
    const [command, ...events] = words;
    if (command === undefined || events.length === 0)
      throw new UsageError(`missing <${command === undefined ? 'command' : 'event'}>`);
    return { command, events };
  }
  const check = String(builtin).trim();
  const facts = BUILTINS.get(check.replace(/\s.*/s, ''));
  if (!facts) throw new UsageError('--builtin needs a check', '`hookline builtins` lists them');
  const stray = allowUnknown ? undefined : words.find((word) => !EVENTS.has(word) && !/^p(re|ost)-/.test(word));
  if (stray !== undefined) {
    const asOption = `if it is an option, write --builtin ${quoteForShell(`${check} ${stray}`)}`;
    throw new UsageError(`'${stray}' is not an event`, facts.option ? asOption : 'a built-in takes no command');
  }
  return { command: '', events: words.length > 0 ? words : [facts.event ?? 'pre-commit'] };
}

export default class Add extends HooklineCommand {
  static override usage = [
    '<command> <event>... [--name <name>] [<scope>] [<extra>...] [--dry-run]',
    '--builtin <check> [<event>...] [--name <name>] [<scope>] [<extra>...] [--dry-run]',
  ];

  static override description =
    `Without an extra it writes Git's form, which Git 2.54 and later runs unaided. With one, such as --files or --timeout, it writes a hookcmd, which needs the trampolines of \`hookline install\`. The scope is --local unless you name another.

Git appends an event's arguments to the command, such as the remote and its URL on pre-push, and add shows the line as it will run. For a command that has no use for them, such as \`npm test\` or \`make\`, it leaves them out and says so. --pass-args and --no-pass-args overrule that. In the same way it keeps file names from a command such as \`tsc\` or \`cargo clippy\`, unless you give --pass-files.

--builtin adds one of the checks that \`hookline builtins\` lists, on its own event unless you name others. Its options go in the same word: --builtin 'large-files 2MB'.

It never replaces another hook. If the scope has this command with these extras already, that hook gets the events that it lacks. What you add with --team counts as approved for you.`;

  static override examples = [
    { description: 'run the tests before each push', command: "hookline add 'npm test' pre-push" },
    {
      description: 'scan for secrets in every repository',
      command: "hookline add --global --name scan 'git secrets --pre_commit_hook' pre-commit",
    },
    {
      description: 'format the staged files, for the whole team',
      command: "hookline add --team 'prettier --write' pre-commit --files '*.{js,ts}' --fix",
    },
    { description: 'refuse private keys, with nothing to install', command: 'hookline add --builtin private-keys' },
  ];

  static override args = {
    command: Args.string({ description: 'the command, as one word: put it in quotes' }),
    event: Args.string({ multiple: true, description: 'the events to run it on, such as pre-commit' }),
  };

  static override flags = {
    name: Flags.string({
      helpValue: '<name>',
      description: 'the name of the hook; by default it comes from the command',
    }),
    ...scopeFlags,
    ...extraFlags,
    ...unknownEventFlags,
    'dry-run': Flags.boolean({ description: 'print the config that would be added, and change nothing' }),
  };

  static override completes = {
    event: 'events',
    builtin: [...BUILTINS.keys()],
    before: 'hooks',
    after: 'hooks',
    dir: 'folders',
    workspace: 'files',
    types: ['text', 'binary', 'executable', 'symlink'],
  } as const;

  async run(): Promise<number> {
    const { flags, argv } = await this.parse(Add);
    const extras = extrasOf(flags);
    const outcome = await addHook(
      { ...commandAndEvents(argv.map(String), extras, flags['allow-unknown-hook-name']), name: flags.name, extras },
      { scope: scopeOf(flags), dryRun: flags['dry-run'], allowUnknownEvent: flags['allow-unknown-hook-name'] },
    );
    if (flags['dry-run']) {
      print(outcome.text);
      for (const remark of outcome.remarks) stderrScreen().write(`${visible(remark)}\n`);
      printWarnings(outcome.warnings);
      return 0;
    }
    const { name, events } = outcome.hook;
    const done = outcome.files.length > 0 ? `Added '${name}' to` : `'${name}' is already on`;
    return finishChange(outcome, `${done} ${events.join(', ')} in ${describeTarget(outcome)}.`, [outcome.hook]);
  }
}
