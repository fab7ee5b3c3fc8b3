// Each format as it was released, written out here so that no later change can drift from it unseen.
import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { install } from '../../packages/testing/install.ts';
import { test } from '../../packages/testing/sandbox.ts';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

const TRAMPOLINE_1 = `#!/bin/sh
# hookline
# Trampoline, format 1
hl_event=pre-commit
case $0 in */*) hl_folder=\${0%/*} ;; *) hl_folder=. ;; esac
hl_home=$hl_folder/../hookline
. "$hl_home/runtime.sh" # Lines that are added below this one run last.
`;

test('approvals of format 1 still count', async ({ repo, sandbox }) => {
  repo.write('.hookline.gitconfig', '[hook "a b"]\n\tevent = pre-commit\n\tcommand = echo approved\n');
  const fingerprint = sha256('["team/a b",[["hook.a b.event","pre-commit"],["hook.a b.command","echo approved"]]]');
  const section = `[${sha256(repo.path('.git'))}]\nrepository = ${repo.path('.git')}\n${fingerprint} = team/a%20b\n`;
  sandbox.top.write('state/hookline/approvals.ini', `version = 1\n\n${section}`);
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('approved');
});

test('a trampoline of format 1 runs with the runtime of this release', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a' });
  await install(repo);
  repo.write('.git/hooks/pre-commit', TRAMPOLINE_1);
  expect((await repo.commit()).stderr).toBe('a\nscript');
});

test('an install with a record of format 1 is undone whole', async ({ repo }) => {
  const config = `${repo.read('.git/config')}\thooksPath = mine\n`;
  repo.write('.git/config', `${config}\n[includeIf "gitdir:/"]\n\tpath = hookline/config\n`);
  repo.write('.git/hookline/config', '[core]\n\thooksPath = .git/hookline/hooks\n');
  repo.write('.git/hookline/hooks/pre-commit', TRAMPOLINE_1.replace('../hookline', '..'), 0o755);
  const keys = 'mode = redirected\nlean = true\nevents = pre-commit\nconfigs = ../config\ncreated = false\n';
  repo.write('.git/hookline/install.ini', `version = 1\n\n[install]\n${keys}node = /a\nnodeAlias = /a\nentry = /b\n`);
  await install(repo, '--uninstall');
  expect(repo.read('.git/config')).toEqual(config);
  expect(repo.exists('.git/hookline')).toBe(false);
});

test('a backup of format 1 is restored', async ({ repo }) => {
  const backup = repo.at('.git/hookline-backup/4194000-s1-1');
  await repo.git('add', repo.write('a.txt', 'staged\n'));
  backup.write('staged/a.txt', 'staged\n');
  backup.write('unstaged/a.txt', 'staged\nunstaged\n');
  backup.write('manifest.json', '{"version":1,"files":[{"path":"a.txt","state":"hidden"}],"folders":[],"locks":[]}');
  expect((await repo.hookline('restore')).exitCode).toBe(0);
  expect(repo.read('a.txt')).toBe('staged\nunstaged\n');
});
