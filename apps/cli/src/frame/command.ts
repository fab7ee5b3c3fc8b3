import { Command } from '@oclif/core/command';
import type { Config } from '@oclif/core/config';
import type { Input, OutputArgs, OutputFlags, ParserOutput } from '@oclif/core/parser';
import { parse } from '@oclif/core/parser';
import { type FlagTable, splitCommandLine } from './options.ts';
import { type ArgTable, checkUsage, forOclif, oclifFlags, splitPassedOn } from './parse.ts';
import { UsageError } from './usage-error.ts';

/** What the shell offers for an argument or for the value of a flag. */
export type Completion = 'events' | 'hooks' | 'sets' | 'files' | 'folders' | readonly string[];

/** A command line in the help, and what it does. */
export interface Example {
  readonly description: string;
  readonly command: string;
}

/** The static side of a command. */
export interface CommandClass {
  new (argv: string[], config: Config, allCommands: () => Promise<LoadedCommand[]>): HooklineCommand;
  /** Each form of the command line, without `hookline <name>`. */
  readonly usage: string | string[] | undefined;
  /** Paragraphs of plain text, with a blank line between them. One that is indented is kept as it is. */
  readonly description: string | undefined;
  readonly examples: readonly Example[];
  readonly args: ArgTable;
  readonly flags: FlagTable | undefined;
  readonly completes: Readonly<Record<string, Completion>>;
  readonly gitFlags: readonly string[] | undefined;
}

/** A command with its class loaded. */
export interface LoadedCommand {
  readonly name: string;
  readonly summary: string;
  readonly command: CommandClass;
}

/** An oclif command that reads its command line as Git would. It throws its errors, and returns its exit status. */
export abstract class HooklineCommand extends Command {
  static override examples: Example[] = [];
  /** Completions by argument or flag. One with `options` needs no entry. */
  static completes: Readonly<Record<string, Completion>> = {};
  /** For a command that mirrors one of `git hook`: the flags that Git gives it. */
  static gitFlags: readonly string[] | undefined;

  /** Whether the words after `--` go to `passedOn` unparsed. */
  protected readonly passesOn: boolean = false;
  protected passedOn: readonly string[] = [];

  /** Loads every command. Importing the table here would be circular. */
  protected readonly allCommands: () => Promise<LoadedCommand[]>;

  constructor(argv: string[], config: Config, allCommands: () => Promise<LoadedCommand[]>) {
    super(argv, config);
    this.allCommands = allCommands;
  }

  abstract override run(): Promise<number>;

  protected override async parse<F extends OutputFlags<F>, B extends OutputFlags<B>, A extends OutputArgs<A>>(
    command?: Input<F, B, A> & Partial<Pick<CommandClass, 'gitFlags'>>,
  ): Promise<ParserOutput<F, B, A>> {
    const flags: FlagTable = command?.flags ?? {};
    const args: ArgTable = command?.args ?? {};
    const line = splitCommandLine(this.argv, flags, command?.gitFlags ?? []);
    const { own, passedOn } = this.passesOn
      ? splitPassedOn(line)
      : { own: [...line.words, ...line.rest], passedOn: [] };
    checkUsage(line, own, flags, args);
    this.passedOn = passedOn;
    const parseErrors: unknown[] = [];
    const adapted = forOclif(flags, (error) => parseErrors.push(error));
    // oclif takes quadratic time over a long list of paths, so it gets only the first word of a list.
    const names = Object.keys(args);
    const first = own.slice(0, names.length);
    const output = await parse<F, B, A>([...oclifFlags(line, flags), '--', ...first], {
      flags: Object.assign({}, command?.flags, adapted),
      // oclif would read stdin for an argument that is absent.
      args: Object.assign({}, command?.args, asSingleWords(args)),
    }).catch((error: Error) => {
      throw new UsageError(error.message.replace(/\s*See more help with --help/, ''));
    });
    if (parseErrors.length > 0) throw parseErrors[0];
    const last = names.at(-1) ?? '';
    const list = args[last]?.multiple && own.length >= names.length && { [last]: own.slice(names.length - 1) };
    return { ...output, args: { ...output.args, ...list }, argv: own };
  }
}

const asSingleWords = (args: ArgTable): ArgTable =>
  Object.fromEntries(Object.entries(args).map(([name, arg]) => [name, { ...arg, ignoreStdin: true, multiple: false }]));
