import { test, until, which } from '@hookline/testing';
import { putOnPath } from '@hookline/testing/on-path';
import { hasTerminal, onTerminal } from '@hookline/testing/terminal';
import { expect } from 'vitest';

const ODD = 'odd $(touch expanded) `touch expanded` *';

/** What is typed, with a tab in it, and the arguments that the shell has made of it. */
const LINES = [
  ['unins\t', 'uninstall'],
  ['run --dry\t', 'run|--dry-run'],
  ['run -j 2 --dry-run pre-pu\t', 'run|-j|2|--dry-run|pre-push'],
  ['run --only od\t', `run|--only|${ODD}`],
  ['run --only=lint:\t', 'run|--only=lint:js'],
  ['run --to-stdin inp\t', 'run|--to-stdin|input'],
  ['completion z\t', 'completion|zsh'],
  ['run pre-commit pre-pu\t', 'run|pre-commit|pre-pu'],
];

// In each shell a function takes the place of `hookline`, to record its arguments.
const RECORD = `hookline() { printf '%s\\n' "$(IFS='|'; printf %s "$*")" >>typed; }`;
const SHELLS = {
  bash: ['bash --norc', `eval "$(hookline completion bash)"; ${RECORD}`],
  zsh: ['zsh -f', `autoload compinit; compinit -uD; eval "$(hookline completion zsh)"; ${RECORD}`],
  fish: [
    'fish --no-config',
    `hookline completion fish | source; function hookline; string join -- '|' $argv >>typed; end`,
  ],
};

for (const [shell, [start, setUp]] of Object.entries(SHELLS)) {
  test.skipIf(!hasTerminal || !which(shell))(
    `${shell} completes commands, flags, events and names`,
    async ({ repo, sandbox }) => {
      putOnPath(sandbox);
      for (const name of [ODD, 'lint:js']) await repo.hook(name, 'pre-commit', 'true');
      repo.write('input', '');
      const typed = () => (repo.exists('typed') ? repo.read('typed').split('\n').slice(0, -1) : []);
      const terminal = onTerminal(repo, start, { TERM: 'dumb' });
      terminal.type(`${setUp}; touch ready\n`);
      await until(() => repo.exists('ready'));
      for (const [done, [keys]] of LINES.entries()) {
        terminal.type(`hookline ${keys}\n`);
        await until(() => typed().length > done);
      }
      terminal.type('exit\n');
      await terminal.end();
      expect(typed()).toEqual(LINES.map(([, line]) => line));
      expect(repo.exists('expanded')).toBe(false);
    },
  );
}
