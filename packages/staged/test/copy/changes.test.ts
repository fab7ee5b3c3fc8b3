import { setTimeout } from 'node:timers/promises';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { diffInCopy, revertInCopy } from '../../src/internal.ts';
import { commitAll, inCopy, sh } from './copying.ts';

const NONE = { modified: [], created: [], staged: new Map() };

test.for(['staged', 'disk'])('%s: changed and new files are listed, shown and undone', async (source, { repo }) => {
  await commitAll(repo, { '.gitignore': 'dist\n', a: 'old\n', b: 'b\n', c: '' });
  await inCopy(repo, source, async (folder, copy) => {
    await sh(folder, 'echo new >a; echo made >é; touch dist c; git add é; git rm -q b');
    expect(await copy.changes()).toEqual({
      modified: ['a', 'b'],
      created: ['é'],
      staged: new Map([
        ['b', undefined],
        ['é', expect.stringMatching(/^100644 \w+$/)],
      ]),
    });
    expect((await diffInCopy(copy, ['a', 'b', 'é'])).match(/^[+-]\w.*/gm)).toEqual(['-old', '+new', '-b', '+made']);
    await revertInCopy(copy, ['a', 'b', 'é']);
    expect(await copy.changes()).toEqual(NONE);
    expect(await sh(folder, 'git status -s; ls')).toBe('a\nb\nc\ndist');
  });
});

test.for(['staged', 'disk'])(
  '%s: a file that was committed with old line ends is no change',
  async (source, { repo }) => {
    await commitAll(repo, { 'old.bat': 'a\r\n' });
    repo.write('.gitattributes', '*.bat text eol=crlf\n');
    await repo.git('add', '.gitattributes');
    await inCopy(repo, source, async (folder, copy) => {
      await sh(folder, 'touch -t 201501010000 old.bat');
      expect(await copy.changes()).toEqual(NONE);
      await sh(folder, 'echo b >>old.bat');
      expect((await copy.changes()).modified).toEqual(['old.bat']);
    });
  },
);

test('an update to another tree keeps what hooks have built', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'dist\n', a: 'old' });
  await inCopy(repo, 'staged', async (folder, copy) => {
    folder.write('dist', 'built');
    await sh(repo, 'printf fixed >a; git add a');
    await copy.update(await sh(repo, 'git write-tree'));
    expect(await sh(folder, 'git status -s; cat a dist')).toBe('M  a\nfixedbuilt');
    expect(await copy.changes()).toEqual(NONE);
  });
});

test('a copy of the disk that has long been unchanged still follows each change', async ({ repo }) => {
  await commitAll(repo, { a: 'a', b: 'b', c: 'c' });
  const status = () => inCopy(repo, 'disk', (copy) => sh(copy, 'git status -s; git show :a'));
  const steps = {
    'printf new >a': 'M  a\nnew',
    'rm b': 'M  a\nD  b\nnew',
    'git add a; git checkout -q b': 'M  a\nnew',
  };
  await status();
  await setTimeout(1100);
  await status();
  for (const [change, expected] of Object.entries(steps)) {
    await sh(repo, change);
    expect(await status(), change).toBe(expected);
    await setTimeout(1100);
    for (const _ of [1, 2]) expect(await status(), change).toBe(expected);
  }
});
