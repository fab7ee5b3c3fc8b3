import { Flags, HooklineCommand, printAdvice, printWarnings } from '../frame/index.ts';
import { devDependencyFlags, withDevDependency } from '../migrate/dev-dependency.ts';
import { describeInit } from '../migrate/init-report.ts';

export default class Init extends HooklineCommand {
  static override usage = '[--dry-run] [--dev-dependency]';

  static override description =
    `Finds the formatters, linters, type checks and tests that the project already uses, and writes a hook for each to the team file, .hookline.gitconfig. Then it installs the trampolines, approves the new hooks for you, and says what to commit and what to put in package.json.

Without --dev-dependency it installs nothing, runs no code of the project and changes no hook. Run again, it adds the tools that have no hook yet. Where another hook manager is set up, it changes nothing and points to \`hookline migrate\`.`;

  static override examples = [
    { description: 'see the config that it would write', command: 'hookline init --dry-run' },
    { description: 'set the project up', command: 'hookline init' },
    { description: 'also give every clone hookline', command: 'hookline init --dev-dependency' },
  ];

  static override flags = {
    'dry-run': Flags.boolean({ char: 'n', description: 'show the result and change nothing' }),
    ...devDependencyFlags,
  };

  async run(): Promise<number> {
    const { flags } = await this.parse(Init);
    const dryRun = flags['dry-run'] === true;
    // Help and completions load every command, and need none of the parsers.
    const { init } = await import('@hookline/migrate');
    const result = await withDevDependency(flags, dryRun, (dryRun) => init({ dryRun }));
    printAdvice(describeInit(result, dryRun));
    printWarnings(result.warnings);
    return 0;
  }
}
