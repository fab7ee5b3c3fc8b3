import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { anchorPathspecs, escapeGlob, expandBraces } from '../src/internal.ts';

const FILES = `!note a.js a.md a{b,c} ab dist/a.js src/a.test.ts src/a.ts src/dist/b.js src/lib/b.js src/lib/b.md
  src/lib/b.test.ts top.ts`.split(/\s+/);
const allBut = (...names) => FILES.filter((file) => !names.includes(file)).join(' ');

const CASES = [
  [['src/**/*.{js,ts}'], 'src/a.test.ts src/a.ts src/dist/b.js src/lib/b.js src/lib/b.test.ts'],
  [['**/a.*'], 'a.js a.md dist/a.js src/a.test.ts src/a.ts'],
  [['**/src/**/a.ts'], 'src/a.ts'],
  [['./**/top.ts'], 'top.ts'],
  [['**/dist'], 'dist/a.js src/dist/b.js'],
  [['**/dist/'], 'dist/a.js src/dist/b.js'],
  [['{dist,src/{dist,lib}}/*.js'], 'dist/a.js src/dist/b.js src/lib/b.js'],
  [['src/a{,.test}.ts'], 'src/a.test.ts src/a.ts'],
  [['a{b,c}'], 'a{b,c} ab'],
  [['a\\{b,c}'], 'a{b,c}'],
  [[':(literal)a{b,c}'], 'a{b,c}'],
  [[':(glob)*.{js,md}'], 'a.js a.md'],
  [[':(icase)SRC/**/A.TS'], 'src/a.ts'],
  [['{:a,ab}'], 'ab'],
  [['*.ts', '!**/*.test.ts'], 'src/a.ts top.ts'],
  [['!**/dist/**', '*.js'], 'a.js src/lib/b.js'],
  [['src/lib/*', '!*.md'], 'src/lib/b.js src/lib/b.test.ts'],
  [['src/lib/*', ':!*.md'], 'src/lib/b.js src/lib/b.test.ts'],
  [['*.js', '!dist'], 'a.js src/dist/b.js src/lib/b.js'],
  [['*.js', '!:(glob)*.js'], 'dist/a.js src/dist/b.js src/lib/b.js'],
  [['!*.{md,js}'], allBut('a.js', 'a.md', 'dist/a.js', 'src/dist/b.js', 'src/lib/b.js', 'src/lib/b.md')],
  [[':!*.{md,txt}'], allBut('a.md', 'src/lib/b.md')],
  [['*.js', ':!**/dist/*'], 'a.js dist/a.js src/lib/b.js'],
  [['ab', '!note'], '!note ab'],
  [[escapeGlob('!note'), escapeGlob('a{b,c}')], '!note a{b,c}'],
  [['**/*.{js,ts}', '!*.test.ts', '!dist'], 'src/a.ts src/lib/b.js', 'src'],
  [['!lib', '!*.ts'], 'src/dist/b.js', 'src'],
];

test('files takes globs as people type them, and keeps what a line means to Git', async ({ repo }) => {
  for (const file of FILES) repo.write(file, '');
  await repo.git('add', '.');
  for (const [lines, expected, dir] of CASES) {
    for (const listing of [['diff', '--cached', '--name-only'], ['ls-files']]) {
      const { stdout } = await repo.git(...listing, '--', ...anchorPathspecs(lines, dir).pathspecs);
      expect.soft(stdout.trim().split('\n').sort(), `${listing[0]} ${lines}`).toEqual(expected.split(' ').sort());
    }
  }
});

test.for([
  ['{a,b}{1,2}', ['a1', 'a2', 'b1', 'b2']],
  ['{a,{b,c}d}', ['a', 'bd', 'cd']],
  ['{{a,b}}', ['{a}', '{b}']],
  ['{{name}}/x', ['{{name}}/x']],
  ['{a,b', ['{a,b']],
  ['{a\\,b,[,}]}', ['a\\,b', '[,}]']],
  ['{,a,a}', ['a']],
  ['{a,b}'.repeat(40), undefined],
])('the braces of %s', ([glob, patterns]) => expect(expandBraces(glob)).toEqual(patterns));
