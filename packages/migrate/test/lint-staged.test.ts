import { expect } from 'vitest';
import { commitAll, commitFiles, migrate, test, tool } from './fixture.ts';

const FILES = ['a.js', 'b.ts', 'web/c.js', 'web/d.css'];

/** Gives what the real lint-staged runs, and what runs after the migration. It runs its globs side by side. */
async function compare(repo, files) {
  await commitAll(repo, { '.husky/pre-commit': 'lint-staged --relative\n', ...files });
  await tool(repo, 'husky');
  const before = (await commitFiles(repo, FILES)).sort();
  const output = await migrate(repo);
  expect((await commitFiles(repo, FILES)).sort()).toEqual(before);
  return { notes: before, output, team: repo.read('.hookline.gitconfig') };
}

test('its tasks take the place of the call, and their words stay words', async ({ repo }) => {
  const { notes, team } = await compare(repo, {
    '.husky/pre-commit': 'npm run -s staged\nnote after\n',
    'package.json': {
      scripts: { staged: 'lint-staged -r' },
      'lint-staged': { '*.{js,ts}': ['note "a b" *.js $HOME &&', 'git add'] },
    },
  });
  expect(notes).toEqual(['a b *.js $HOME && a.js b.ts web/c.js', 'after']);
  expect(team).toContain('\tfiles = *.js\n\tfiles = *.ts\n\tfix = true\n');
});

test('a file belongs to the nearest config, whose commands run in its folder', async ({ repo }) => {
  const { notes } = await compare(repo, {
    '.lintstagedrc.yaml': "'*': note top\n",
    'web/.lintstagedrc': { '*.js': 'note web' },
  });
  expect(notes).toEqual(['top a.js b.ts', 'web c.js']);
});

test('a lone config in a folder gets only the files of that folder', async ({ repo }) => {
  expect((await compare(repo, { 'web/.lintstagedrc.json': { '*.js': 'note' } })).notes).toEqual(['web/c.js']);
});

test('a glob without an equivalent stays with lint-staged, alone', async ({ repo }) => {
  const { notes, output } = await compare(repo, {
    '.lintstagedrc.json': { '*.+(ts|css)': 'note odd', '*.js': 'note js' },
  });
  expect(notes).toEqual(['js a.js web/c.js', 'odd b.ts web/d.css']);
  expect(output).toContain('*.+(ts|css) (.lintstagedrc.json)');
});

test('a config in JavaScript is named and keeps running, with the others', async ({ repo }) => {
  const { notes, output } = await compare(repo, {
    '.lintstagedrc.json': { '*.js': 'note top' },
    'web/lint-staged.config.mjs': "export default { '*.js': () => 'note program' };\n",
  });
  expect(notes).toEqual(['program', 'top a.js']);
  expect(output).toContain('web/lint-staged.config.mjs');
});

test('a call from inside a longer script is not doubled', async ({ repo }) => {
  const { notes } = await compare(repo, {
    '.husky/pre-commit': 'sh check.sh\n',
    'check.sh': 'lint-staged -r\n',
    '.lintstagedrc.json': { '*.ts': 'note' },
  });
  expect(notes).toEqual(['b.ts']);
});

test('a config that nothing calls becomes pre-commit hooks, in local config if it is not committed', async ({
  repo,
}) => {
  repo.write('.lintstagedrc.json', JSON.stringify({ '*.ts': 'note' }));
  await migrate(repo);
  expect(repo.exists('.hookline.gitconfig')).toBe(false);
  expect(await migrate(repo)).toContain('Already migrated');
  expect(await commitFiles(repo, FILES)).toEqual(['b.ts']);
});

test('simple-git-hooks can write its script again', async ({ repo }) => {
  const hooks = { 'pre-commit': 'npx lint-staged && note after', 'commit-msg': 'note message' };
  await commitAll(repo, { 'package.json': { 'simple-git-hooks': hooks, 'lint-staged': { '*.ts': 'note' } } });
  const generate = () => repo.script('commit-msg', '[ "$SKIP_SIMPLE_GIT_HOOKS" != 1 ] || exit 0\nnote message');
  generate();
  await migrate(repo);
  expect(await commitFiles(repo, FILES)).toEqual(['b.ts', 'after', 'message']);
  generate();
  expect(await commitFiles(repo, FILES)).toEqual(['b.ts', 'after', 'message']);
  await repo.hookline('install');
  expect(await commitFiles(repo, FILES)).toEqual(['b.ts', 'after', 'message']);
});

test('a config that a waiting team hook calls is not converted as well', async ({ repo }) => {
  await commitAll(repo, {
    '.lintstagedrc.json': { '*.js': 'note' },
    '.hookline.gitconfig': '[hook "staged"]\n\tevent = pre-commit\n\tcommand = lint-staged --relative\n',
  });
  expect(await migrate(repo)).toContain('Nothing could be converted');
  await repo.hookline('install', '--trust');
  expect(await commitFiles(repo)).toEqual(['a.js']);
});

test('a config in JavaScript that is plain data is converted', async ({ repo }) => {
  const { notes, output, team } = await compare(repo, {
    'lint-staged.config.mjs': "const config = { '*.ts': ['note one', `note two`] };\nexport default config;\n",
  });
  expect(notes).toEqual(['one b.ts', 'two b.ts']);
  expect(output).not.toContain('Not converted');
  expect(team).toContain('command = note two');
});

test('globs with different files still overlap, and the commands of one glob keep their order', async ({ repo }) => {
  repo.sandbox.top.program(
    'bin/meet',
    ': >"$HOME/$1"; for _ in $(seq 200); do [ ! -e "$HOME/$2" ] || { note "$1"; exit; }; sleep 0.1; done; exit 1',
  );
  await commitAll(repo, { '.lintstagedrc.json': { '*.js': ['meet js css', 'note last'], '*.css': 'meet css js' } });
  await repo.config({ 'hook.jobs': 2 });
  await migrate(repo);
  const notes = await commitFiles(repo, ['a.js', 'b.css']);
  expect(notes).toContain('css');
  expect(notes.filter((note) => note !== 'css')).toEqual(['js', 'last a.js']);
});

test('a failed commit keeps the fixes made so far, as migrate says', async ({ repo }) => {
  repo.program('fix', 'echo fixed >"$1"');
  await commitAll(repo, { '.lintstagedrc.json': { '*.js': ['./fix', 'false'] } });
  expect(await migrate(repo)).toContain('expect a failed commit to keep the fixes');
  repo.write('a.js', 'as typed\n');
  await repo.git('add', 'a.js');
  expect((await repo.commit()).exitCode).toBe(1);
  expect(repo.read('a.js')).toBe('fixed\n');
});

test('nano-staged converts too, with its own reading of globs', async ({ repo }) => {
  const tasks = { '*.{js,ts}': 'note code', 'notes.md': 'note top', 'src/*.js': ['note first', 'note second'] };
  await commitAll(repo, { '.husky/pre-commit': 'npx nano-staged\n', 'package.json': { 'nano-staged': tasks } });
  expect(await migrate(repo)).toContain('remove husky and nano-staged');
  const notes = await commitFiles(repo, ['notes.md', 'src/a.js', 'src/lib/b.js', 'src/notes.md']);
  expect(notes.sort()).toEqual(['code src/a.js src/lib/b.js', 'first src/a.js', 'second src/a.js', 'top notes.md']);
});

test('nano-staged stays as a whole if one of its globs has no equivalent', async ({ repo }) => {
  const tasks = { '*.js': 'note code', '*.+(md|txt)': 'note prose' };
  await commitAll(repo, { '.husky/pre-commit': 'npx nano-staged\n', '.nano-staged.json': tasks });
  await migrate(repo);
  expect(repo.read('.hookline.gitconfig').match(/command = .*/g)).toEqual(['command = npx nano-staged']);
});
