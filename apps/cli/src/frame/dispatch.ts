import { requireRepository } from '@hookline/core';
import { similar } from '@hookline/model';
import { Config } from '@oclif/core/config';
import { loadCommands } from '../help/catalogue.ts';
import { commandHelp, commandUsage } from '../help/command.ts';
import { overview } from '../help/overview.ts';
import { COMMANDS } from '../table.ts';
import { HelpRequest } from './options.ts';
import { report, STATUS } from './report-error.ts';
import { print } from './stdout.ts';
import { UsageError } from './usage-error.ts';

async function noCommand(): Promise<number> {
  const hint = await requireRepository().then(
    () => '`hookline status` shows what runs in this repository',
    () => undefined,
  );
  return report(new UsageError('no command given', hint), { usage: overview() });
}

function unknownCommand(name: string): UsageError {
  if (name.startsWith('-')) return new UsageError(`unknown option '${name}'`, 'see `hookline --help`');
  const meant = similar(name, COMMANDS.keys());
  const message = `unknown command '${name}'${meant ? `; did you mean '${meant}'?` : ''}`;
  return new UsageError(message, '`hookline --help` lists the commands');
}

async function helpFor([name = '']: readonly string[]): Promise<number> {
  if (!name.startsWith('-') && name !== 'help') return dispatch([name, '--help']);
  print(overview());
  return 0;
}

/** Finds the command that the first word names, and runs it. */
export async function dispatch([name, ...argv]: readonly string[]): Promise<number> {
  if (name === undefined) return noCommand();
  if (name === 'help' || name === '--help' || name === '-h') return helpFor(argv);
  const entry = COMMANDS.get(name);
  if (!entry) throw unknownCommand(name);
  const { default: Command } = await entry.load();
  try {
    // The Config stays unloaded: loading looks on disk for a package, plugins and a theme, and the table needs none.
    return await new Command(argv, new Config({ root: import.meta.dirname }), loadCommands).run();
  } catch (error) {
    const asGit = Command.gitFlags !== undefined;
    if (!(error instanceof HelpRequest)) return report(error, { usage: commandUsage(name, Command), asGit });
    print(commandHelp(name, entry.summary, Command));
    return error.isShort && asGit ? STATUS.usage : 0;
  }
}
