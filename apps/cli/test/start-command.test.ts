import { bins, test } from '@hookline/testing';
import { install, pathWith } from '@hookline/testing/install';
import { expect } from 'vitest';

const TEAM_FILE = '[hook "a"]\n\tevent = pre-commit\n\tcommand = echo `hookline list`\n';
const MANIFEST = JSON.stringify({ devDependencies: { hookline: '*' } });
const BIN = 'node_modules/.bin/hookline';

test.for([
  ['npx hookline', [BIN]],
  ['pnpm exec hookline', [BIN, 'pnpm-lock.yaml']],
  ['yarn hookline', ['.pnp.cjs', 'yarn.lock']],
  ['bunx hookline', [BIN, 'bun.lock']],
  ['npm install && npx hookline', []],
])('a hint says `%s`', async ([start, files], { repo }) => {
  repo.write('package.json', MANIFEST);
  repo.write('.hookline.gitconfig', TEAM_FILE);
  for (const file of [...files, 'sub/file']) repo.write(file, '');
  // As in a script of package.json.
  repo.env.PATH = `${repo.path('node_modules/.bin')}:${repo.env.PATH}`;
  const hint = `\`${start} trust\``;
  expect((await install(repo)).stderr).toContain(hint);
  expect((await repo.hookline('run', 'pre-commit')).stderr).toContain(hint);
  expect((await repo.commit()).stderr).toContain(hint);
  expect((await repo.at('sub').hookline('doctor')).stdout.replace(/\s+/g, ' ')).toContain(hint);
});

test('a hookline on PATH is named plainly', async ({ repo, sandbox }) => {
  repo.write('package.json', MANIFEST);
  repo.write('.hookline.gitconfig', TEAM_FILE);
  sandbox.env.PATH = `${pathWith(sandbox, 'bin', { hookline: bins.hookline })}:${sandbox.env.PATH}`;
  expect((await install(repo)).stderr).toContain('`hookline trust`');
});

test("a hook's own command is shown as it is", async ({ repo }) => {
  repo.write('package.json', MANIFEST);
  repo.write('.hookline.gitconfig', TEAM_FILE);
  expect((await repo.hookline('trust', '--yes')).stdout).toContain('echo `hookline list`');
  expect((await repo.hookline('list', '--porcelain', 'pre-commit')).stdout).toBe('echo `hookline list`');
});
