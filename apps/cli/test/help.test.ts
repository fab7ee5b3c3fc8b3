import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkout, test, which } from '@hookline/testing';
import { putOnPath } from '@hookline/testing/on-path';
import { expect } from 'vitest';
import { COMMANDS } from '../src/table.ts';

const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

test('--help names every command, and each has help with an example', async ({ sandbox: { home } }) => {
  const overview = await home.hookline('--help');
  expect(overview.exitCode).toBe(0);
  for (const name of COMMANDS.keys()) {
    expect(overview.stdout).toContain(`\n  ${name} `);
    const { exitCode, stdout } = await home.hookline(name, '--help');
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(new RegExp(`^usage: hookline ${name}.*\nExamples:\n.*hookline ${name}`, 's'));
  }
});

test('-h and `help` give the same text, and `run -h` has the status that it has in Git', async ({ repo }) => {
  const { stdout } = await repo.hookline('help', 'run');
  expect(await repo.hookline('run', '-h')).toMatchObject({ exitCode: 129, stdout });
  expect((await repo.hookline('trust', '-h')).exitCode).toBe(0);
});

test('--version is that of the package', async ({ sandbox: { home } }) => {
  expect((await home.hookline('--version')).stdout).toBe(`hookline ${manifest.version}`);
});

test('with no command it shows the usage, and in a repository points to status', async ({ repo, sandbox }) => {
  expect(await repo.hookline()).toMatchObject({
    exitCode: 129,
    stderr: expect.stringMatching(/^hint: .*hookline status/m),
  });
  expect(await sandbox.home.hookline()).toMatchObject({ exitCode: 129, stderr: expect.not.stringContaining('hint:') });
});

test('`git hookline` is the same command, and sees the config of `git -c`', async ({ repo, sandbox }) => {
  putOnPath(sandbox);
  const config = ['-c', 'hookcmd.a.event=update', '-c', 'hookcmd.a.command=echo a'];
  expect((await repo.git(...config, 'hookline', 'run', 'update')).stderr).toBe('a');
});

test.skipIf(!which('man'))('`git hookline --help` shows the man page', async ({ repo, sandbox }) => {
  const prefix = putOnPath(sandbox);
  for (const page of manifest.man) cpSync(join(checkout, page), prefix.path('share/man/man1', basename(page)));
  const { stdout, stderr } = await repo.git('hookline', '--help');
  expect(stdout).toMatch(/^GIT-HOOKLINE\(1\).*--allow-unknown-hook-name.*EXIT STATUS/s);
  expect(stderr).toBe('');
});
