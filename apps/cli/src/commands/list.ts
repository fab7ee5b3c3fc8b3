import { isatty } from 'node:tty';
import { type Hook, listAllHooks, listHooks, visible } from '@hookline/core';
import {
  Args,
  Flags,
  HooklineCommand,
  print,
  printDiagnostic,
  printJson,
  printWarnings,
  scopeFlags,
  scopeOf,
  UsageError,
  unknownEventFlags,
} from '../frame/index.ts';
import { gitLine, hookJson, longLine } from '../listing/formats.ts';

const FORMATS = ['long', 'porcelain', 'json'];

export default class List extends HooklineCommand {
  static override usage = [
    '[--allow-unknown-hook-name] [-z] [--show-scope] [--long | --porcelain | --json] [<scope>] <event>',
    '(--all | <scope>) [-z] [--show-scope] [--long | --porcelain | --json]',
  ];

  static override description =
    `With no format it prints what \`git hook list\` prints: one name a line, and "hook from hookdir" for the hooks-directory script. A hook that will not run has the reason and a tab before its name. The status is 1 if an event has no hook.

With no event it lists every event that has hooks, and each line starts with the event and a tab. --long puts the event on a line of its own, and --porcelain leaves it out.

--json prints {"event", "hooks"} for one event, and {"events": [{"event", "hooks"}]} otherwise. Every hook has these fields, and later releases only add to them:

  name, command   as configured; a script's command is its path
  builtin         the built-in check and its options, or null
  kind            git, hookcmd, script, or stand-in for Git LFS
  scope, origin   the scope, or hookdir, and the file that puts it there
  set             null, or the name, url, ref and commit of its shared set
  skipped         null if it will run, or a reason such as "disabled"
  reason          null, or the same in words
  timeout         in milliseconds, or null
  order, before, after, parallel, error, dir, env, interactive, branch,
  skipDuring, files, types, passFiles, fix, view, workspace, split, cache,
  passArgs, alwaysRun, hint
                  the hookcmd keys, with their defaults; dir, workspace and
                  hint may be null`;

  static override examples = [
    {
      description: 'the commands that run before a commit, and their scopes',
      command: 'hookline list --long pre-commit',
    },
    { description: 'every hook of every event', command: 'hookline list --all' },
    { description: 'the hooks in your own config, for a script', command: 'hookline list --global --json' },
  ];

  static override args = { event: Args.string({ description: 'the event, such as pre-commit' }) };

  static override flags = {
    ...unknownEventFlags,
    z: Flags.boolean({ description: 'end each line with NUL', exclusive: ['json'] }),
    'show-scope': Flags.boolean({ description: 'put the scope and a tab before each name' }),
    long: Flags.boolean({ description: 'print scope and command, and why a hook will not run', exclusive: FORMATS }),
    porcelain: Flags.boolean({ description: 'print only the commands that would run', exclusive: FORMATS }),
    json: Flags.boolean({ description: 'print everything about each hook as JSON', exclusive: FORMATS }),
    all: Flags.boolean({ description: 'list the hooks of every event' }),
    ...scopeFlags,
  };

  static override completes = { event: 'events' } as const;
  static override gitFlags = ['allow-unknown-hook-name', 'show-scope'];

  async run(): Promise<number> {
    const { args, flags } = await this.parse(List);
    const scope = scopeOf(flags);
    if (args.event === undefined && !flags.all && !scope) {
      throw new UsageError('missing <event>, --all or a scope', 'to see every hook, run `hookline list --all`');
    }

    const found = await (args.event === undefined
      ? listAllHooks()
      : listHooks(args.event, { allowUnknownEvent: flags['allow-unknown-hook-name'] }));
    printWarnings(found.warnings);
    const inScope = (hook: Hook): boolean => !scope || hook.scope === scope;
    const listings = ('events' in found ? found.events : [found])
      .map(({ event, hooks }) => ({ event, hooks: hooks.filter(inScope) }))
      .filter(({ hooks }) => hooks.length > 0);

    const isAllEvents = args.event === undefined;
    const linesOf = ({ event, hooks }: (typeof listings)[number]): string[] => {
      if (flags.porcelain) return hooks.filter(({ skipped }) => !skipped).map(({ command }) => command);
      if (flags.long)
        return isAllEvents ? [visible(event), ...hooks.map((hook) => `  ${longLine(hook)}`)] : hooks.map(longLine);
      const lines = hooks.map((hook) => (isAllEvents ? `${event}\t` : '') + gitLine(hook, flags['show-scope']));
      // Escape control characters on a terminal: the names may come from an unapproved team file.
      return isatty(1) ? lines.map((line) => line.split('\t').map(visible).join('\t')) : lines;
    };
    if (flags.json) {
      const events = listings.map(({ event, hooks }) => ({ event, hooks: hooks.map(hookJson) }));
      printJson(isAllEvents ? { events } : (events[0] ?? { event: args.event, hooks: [] }));
    } else {
      const lines = listings.flatMap(linesOf);
      print(lines.map((line) => line + (flags.z ? '\0' : '\n')).join(''));
    }

    if (listings.length > 0) return 0;
    const where = `${scope ? `${scope} ` : ''}hooks found${isAllEvents ? '' : ` for event '${args.event}'`}`;
    printDiagnostic('warning', { message: `no ${where}` });
    return isAllEvents ? 0 : 1;
  }
}
