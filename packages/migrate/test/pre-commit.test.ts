import { which } from '@hookline/testing';
import { expect } from 'vitest';
import { commitAll, commitFiles, migrate, notesOf, test, tool } from './fixture.ts';

const hook = (stage) => ({ id: stage, name: stage, entry: `note ${stage}`, language: 'system', stages: [stage] });

test.for(['pre-commit', 'prek'])(
  '%s stays as one hook an event, with its arguments and stdin',
  async (name, { repo, sandbox, skip }) => {
    if (name === 'pre-commit' && !which(name)) skip();
    // pre-commit 2 knows these two stages only by their older names, which the later ones still accept.
    const hooks = ['commit', 'commit-msg', 'push'].map(hook);
    await commitAll(repo, { '.pre-commit-config.yaml': { repos: [{ repo: 'local', hooks }] } });
    await sandbox.init('remote.git', '--bare');
    await repo.git('remote', 'add', 'origin', '../remote.git');
    await repo.git('push', '-q', 'origin', 'main');
    repo.script('pre-commit', 'note displaced');
    const install = () => tool(repo, name, 'install', '-t', 'pre-commit', '-t', 'commit-msg', '-t', 'pre-push');
    await install();
    const before = await commitFiles(repo);
    expect(before).toEqual(['displaced', 'commit a.js', 'commit-msg .git/COMMIT_EDITMSG']);
    await migrate(repo);
    expect(repo.read('.hookline.gitconfig').match(/hook-impl/g)).toHaveLength(3);
    expect(await commitFiles(repo)).toEqual(before);
    expect(await notesOf(repo, () => repo.run('git', ['push', '-q', 'origin', 'main']))).toEqual(['push a.js']);
    await install();
    expect(await commitFiles(repo)).toEqual(before);
    await repo.hookline('install');
    expect(await commitFiles(repo)).toEqual(before);
    expect(await migrate(repo)).toContain('Already migrated');
  },
);
