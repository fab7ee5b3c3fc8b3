import { checkFlags, pathArgs } from '../check/flags.ts';
import { runCheck } from '../check/run-check.ts';
import { HooklineCommand } from '../frame/index.ts';

export default class Fix extends HooklineCommand {
  static override usage = '[--all | --from <ref> | <path>...] [--only <name>] [--branch <name>] [--trust] [--json]';

  static override description =
    `It runs the pre-commit hooks that have \`fix = true\` on the files on disk, and stages nothing. By default the files are those that differ from HEAD, untracked ones included.

The status is 1 if a hook fails, is broken or waits for approval, or if there is no such hook. Changing a file is no failure.`;

  static override examples = [
    { description: 'format what you have changed', command: 'hookline fix' },
    { description: 'make the changes that a check in CI asked for', command: 'hookline fix --from origin/main' },
  ];

  static override args = pathArgs;
  static override flags = checkFlags;
  static override completes = { path: 'files', only: 'hooks' } as const;

  async run(): Promise<number> {
    const { argv, flags } = await this.parse(Fix);
    return runCheck('fix', { ...flags, paths: argv.map(String) });
  }
}
