import { Flags, HooklineCommand, printAdvice, printWarnings, scopeFlags, scopeOf } from '../frame/index.ts';
import { devDependencyFlags, withDevDependency } from '../migrate/dev-dependency.ts';
import { describeMigration } from '../migrate/report.ts';

export default class Migrate extends HooklineCommand {
  static override usage = '[--dry-run] [--dev-dependency] [<scope>]';

  static override description =
    `Reads husky, lefthook, pre-commit, prek, simple-git-hooks, lint-staged, nano-staged, and the scripts in the hooks directory and in <event>.d, and writes their hooks as config. What has no equivalent is named, and keeps running the old way.

Without a scope, committed set-ups go to the team file and are approved for you, and the rest goes to this repository's config. Trampolines are installed if they are missing. Each new hook names the script that it replaces, so nothing runs twice, and none of the old files is changed or deleted.`;

  static override examples = [
    { description: 'see the config that it would write', command: 'hookline migrate --dry-run' },
    { description: 'move the whole team over', command: 'hookline migrate' },
    { description: 'try it out in this clone alone', command: 'hookline migrate --local' },
  ];

  static override flags = {
    'dry-run': Flags.boolean({ char: 'n', description: 'show the result and change nothing' }),
    ...devDependencyFlags,
    ...scopeFlags,
  };

  async run(): Promise<number> {
    const { flags } = await this.parse(Migrate);
    const dryRun = flags['dry-run'] === true;
    // Help and completions load every command, and need none of the parsers.
    const { migrate } = await import('@hookline/migrate');
    const migration = await withDevDependency(flags, dryRun, (dryRun) => migrate({ scope: scopeOf(flags), dryRun }));
    printAdvice(describeMigration(migration, dryRun));
    printWarnings(migration.warnings);
    return 0;
  }
}
