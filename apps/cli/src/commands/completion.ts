import { listAllHooks, visible } from '@hookline/core';
import { isConfigured } from '@hookline/model';
import { completionScript, SHELLS } from '../completion/script.ts';
import { Args, Flags, HooklineCommand, print, UsageError } from '../frame/index.ts';

/** A name with a control character is left out: it could not be told from two names, or could drive the terminal. */
async function namesOf(kind: 'hooks' | 'sets'): Promise<string[]> {
  const { events } = await listAllHooks();
  const hooks = events.flatMap((listing) => listing.hooks.filter(isConfigured));
  const names = hooks.flatMap((hook) => (kind === 'sets' ? hook.set : hook)?.name ?? []);
  return [...new Set(names)].filter((name) => visible(name) === name);
}

export default class Completion extends HooklineCommand {
  static override usage = `(${SHELLS.join(' | ')})`;

  static override description =
    'The script completes commands, flags, events and the names of the hooks and sets that apply where you are, after `hookline` and after `git hookline`.';

  static override examples = [
    { description: 'in ~/.bashrc', command: 'eval "$(hookline completion bash)"' },
    { description: 'in ~/.zshrc, after compinit', command: 'eval "$(hookline completion zsh)"' },
    { description: 'in ~/.config/fish/config.fish', command: 'hookline completion fish | source' },
  ];

  static override args = { shell: Args.string({ options: SHELLS, description: SHELLS.join(', ') }) };

  static override flags = {
    'hook-names': Flags.boolean({ hidden: true, description: 'what the scripts ask for' }),
    'set-names': Flags.boolean({ hidden: true, description: 'what the scripts ask for' }),
  };

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Completion);
    const kind = flags['hook-names'] ? 'hooks' : flags['set-names'] && 'sets';
    if (kind) print((await namesOf(kind)).map((name) => `${name}\n`).join(''));
    else if (args.shell) print(completionScript(args.shell, await this.allCommands()));
    else throw new UsageError('missing <shell>');
    return 0;
  }
}
