import { chmodSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { commitAll, inCopy, sh, snapshot } from './copying.ts';

async function halfStaged(repo) {
  await commitAll(repo, { '.gitignore': 'node_modules/\n.env\n', a: 'old\n', 'd/b': 'b\n', gone: 'x\n' });
  repo.write('a', 'staged\n');
  await repo.git('add', 'a');
  repo.write('a', 'unstaged\n');
  repo.write('d/new', 'untracked\n');
  repo.write('node_modules/p/index.js', 'p\n');
  repo.write('.env', 'KEY=1\n');
  rmSync(repo.path('gone'));
}

test('a copy of the index has the staged files and the ignored ones, and Git shows the commit being made', async ({
  repo,
}) => {
  await halfStaged(repo);
  await inCopy(repo, 'staged', async (copy) => {
    expect(await sh(copy, 'cat a gone .env node_modules/p/index.js; ls d')).toBe('staged\nx\nKEY=1\np\nb');
    expect(await sh(copy, 'git status -sb')).toBe('## main\nM  a');
    expect(await sh(repo, 'git worktree list')).not.toContain('\n');
  });
});

test('a copy of the disk has unstaged and untracked files in its index, and writes nothing to the repository', async ({
  repo,
}) => {
  await halfStaged(repo);
  const before = await snapshot(repo);
  await inCopy(repo, 'disk', async (copy) => {
    expect(await sh(copy, 'cat a d/new .env; git show :a; git status -s')).toBe(
      'unstaged\nuntracked\nKEY=1\nunstaged\nM  a\nA  d/new\nD  gone',
    );
  });
  expect(await snapshot(repo)).toBe(before);
});

test('a copy of another branch has that commit as HEAD, and the refs of the user', async ({ repo }) => {
  await commitAll(repo, { a: 'first\n' });
  await sh(repo, 'git tag -am v1 v1; git branch other');
  await commitAll(repo, { a: 'second\n', b: '' });
  await inCopy(repo, 'other', async (copy) => {
    expect(await sh(copy, 'ls; cat a; git describe; git status -s; git diff --name-only main')).toBe(
      'a\nfirst\nv1\na\nb',
    );
  });
});

test.for(['staged', 'disk'])('%s: before the first commit, with SHA-256', async (source, { sandbox }) => {
  const repo = await sandbox.init('new', '--object-format=sha256');
  await inCopy(repo, source, async (copy) => expect(await sh(copy, 'ls; git status -s')).toBe(''));
  await sh(repo, 'echo a >a; git add a');
  await inCopy(repo, source, async (copy) => {
    expect(await sh(copy, 'git branch --show-current; git status -s')).toBe('main\nA  a');
  });
});

test.for(['staged', 'disk'])('%s: changes are listed, and the next run keeps none', async (source, { repo }) => {
  await halfStaged(repo);
  const mess = `echo more >>a; git add a; touch .gitignore left node_modules/left; git init -q d; rm d/b; mkdir -p x/y; chmod 500 x
    git config left.over true`;
  const pristine = await inCopy(repo, source, async (copy, { changes }) => {
    const first = await sh(copy, 'find . | sort; cat a d/b .git/config');
    expect(await changes()).toEqual({ modified: [], created: [], staged: new Map() });
    await sh(copy, mess);
    expect(await changes()).toEqual({
      modified: ['a', 'd/b'],
      created: ['left'],
      staged: new Map([['a', expect.stringMatching(/^100644 \w+$/)]]),
    });
    expect(await sh(copy, 'git diff --name-only')).toBe('a\nd/b');
    return { dir: copy.dir, files: first };
  });
  await inCopy(repo, source, async (copy) => {
    expect(copy.dir).toBe(pristine.dir);
    expect(await sh(copy, 'find . | sort; cat a d/b .git/config')).toBe(pristine.files);
  });
});

test.for(['staged', 'disk'])(
  '%s: odd names, links, modes, and a folder that becomes a link',
  async (source, { sandbox }) => {
    const repo = await sandbox.init('my "é\' 100% $x');
    await commitAll(repo, { 'new\nline': '1', '-é *': '2', 'd/f': '3', run: '', '.gitignore': '*.log/\n' });
    repo.write('[a] b*.log/.env', '');
    if (process.platform === 'linux')
      writeFileSync(Buffer.from(`${Buffer.from(repo.dir).toString('latin1')}/\xff`, 'latin1'), '4');
    const listing = 'find . -name .git -prune -o -print | sort | od -c; git status -s | grep -v "^[A-Z] " || :';
    const same = async () => {
      await commitAll(repo);
      await inCopy(repo, source, async (copy) => {
        expect(await sh(copy, listing)).toBe(await sh(repo, listing));
        expect(statSync(copy.path('run')).mode & 0o100).toBe(statSync(repo.path('run')).mode & 0o100);
      });
    };
    await same();
    chmodSync(repo.path('run'), 0o755);
    rmSync(repo.path('d'), { recursive: true });
    sandbox.top.write('outside/f', 'mine');
    symlinkSync(sandbox.top.path('outside'), repo.path('d'));
    await same();
    rmSync(repo.path('d'));
    repo.write('d/f', 'theirs');
    await same();
    expect(sandbox.top.read('outside/f')).toBe('mine');
  },
);

test.for(['staged', 'disk'])(
  '%s: no Git command in the copy alters the repository or starts a hook',
  async (source, { repo, sandbox }) => {
    await halfStaged(repo);
    const log = sandbox.top.path('fired');
    for (const event of ['post-index-change', 'post-checkout', 'reference-transaction', 'pre-commit']) {
      sandbox.top.program(`hooks/${event}`, `case $PWD in */copies-2/*) echo $0 >>${log};; esac`);
      await repo.globalHook(`on-${event}`, event, sandbox.top.path('hooks', event));
    }
    await repo.config({ 'core.hooksPath': sandbox.top.path('hooks') }, 'global');
    await inCopy(repo, source, async (copy) => {
      const before = await snapshot(repo);
      await sh(
        copy,
        `echo 1 >>a; git add -A; git commit -qm x; echo 2 >>a; git stash -q; git checkout -qb new; git branch -D main
      git tag t; git config user.name Other; git gc -q --prune=now; git clean -qfdx`,
      );
      expect(await snapshot(repo)).toBe(before);
    });
    expect(sandbox.top.exists('fired')).toBe(false);
  },
);
