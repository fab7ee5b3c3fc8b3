import { BUILTINS } from '@hookline/model';
import { Flags, HooklineCommand, print, printJson } from '../frame/index.ts';
import { columns } from '../help/layout.ts';

export default class Builtins extends HooklineCommand {
  static override usage = '[--json]';

  static override description =
    'A built-in check runs inside hookline, and needs nothing installed. `hookline add --builtin <check>` makes a hook of one.';

  static override examples = [{ description: 'see what there is', command: 'hookline builtins' }];

  static override flags = { json: Flags.boolean({ description: 'print them as JSON' }) };

  async run(): Promise<number> {
    const { flags } = await this.parse(Builtins);
    const all = [...BUILTINS].map(([name, { help, event = 'pre-commit', fix = false, files = [], option }]) => {
      const usage = option ? `${name} ${option.usage}` : name;
      return { name, usage, help, options: option?.help ?? null, event, fix, files };
    });
    const rows = all.map(({ usage, help, options }) => [usage, options ? `${help}. Takes ${options}` : help] as const);
    if (flags.json) printJson({ builtins: all });
    else print(`${columns(rows, 22)}\nTo use one: hookline add --builtin <check> [--team]\n`);
    return 0;
  }
}
