import { test, which } from '@hookline/testing';
import { execa } from 'execa';
import { expect } from 'vitest';
import { commitAll, inCopy, sh } from './copying.ts';

const hasPython = !!which('python3') && !(await execa('python3', ['-c', 'import venv'], { reject: false })).failed;

/** Makes a virtual environment that has the project as an editable install leaves it, and activates it. */
async function activate(repo, path) {
  const venv = repo.at(path);
  await repo.run('python3', ['-m', 'venv', '--without-pip', venv.dir], { reject: true });
  venv.write('.gitignore', '*\n');
  const site = await sh(venv, 'echo lib/*/site-packages');
  venv.write(`${site}/__editable__.app-1.pth`, `${repo.path('src')}\n`);
  venv.write('bin/app', `#!${venv.path('bin/python')}\nimport app\n`, 0o755);
  Object.assign(repo.env, { VIRTUAL_ENV: venv.dir, PATH: `${venv.path('bin')}:${repo.env.PATH}` });
  return venv.at(site);
}

test.skipIf(!hasPython).for(['.venv', '../venv'])(
  'an editable install in %s imports the copy',
  async (path, { repo }) => {
    await commitAll(repo, { 'src/app.py': 'print("staged")\n' });
    repo.write('src/app.py', 'print("not staged")\n');
    await activate(repo, path);
    expect(await sh(repo, 'app')).toBe('not staged');
    expect(await inCopy(repo, 'staged', (copy) => sh(copy, 'app; python -c "import app"'))).toBe('staged\nstaged');
  },
);

test.skipIf(!hasPython)('so does one that setuptools maps package by package', async ({ repo }) => {
  await commitAll(repo, { 'app/__init__.py': 'print("staged")\n' });
  repo.write('app/__init__.py', 'print("not staged")\n');
  const site = await activate(repo, '../venv');
  site.write('__editable___app_1_finder.py', `MAPPING: dict[str, str] = {'app': '${repo.path('app')}'}\n`);
  expect(await inCopy(repo, 'staged', (copy) => sh(copy, 'app'))).toBe('staged');
});

test.skipIf(!hasPython)('so does one that is only on PATH', async ({ repo }) => {
  await commitAll(repo, { 'src/app.py': 'print("staged")\n' });
  repo.write('src/app.py', 'print("not staged")\n');
  await activate(repo, '../venv');
  delete repo.env.VIRTUAL_ENV;
  expect(await inCopy(repo, 'staged', (copy) => sh(copy, 'app'))).toBe('staged');
});

test.for([
  ['poetry', 'poetry.lock'],
  ['pipenv', 'Pipfile'],
])('the environment that %s keeps for the work tree is active in the copy', async ([tool, file], { repo, sandbox }) => {
  await commitAll(repo, { [`api/${file}`]: '' });
  sandbox.home.write('envs/api/pyvenv.cfg', '');
  sandbox.home.write('envs/api/lib/python3.12/site-packages/api.pth', `${repo.path('api/src')}\n`);
  sandbox.home.program(`bin/${tool}`, `test "$(pwd -P)" = "${repo.path('api')}" && echo "$HOME/envs/api"`);
  repo.env.PATH = `${sandbox.home.path('bin')}:${repo.env.PATH}`;
  await inCopy(repo, 'staged', (copy) => {
    expect(copy.env.VIRTUAL_ENV).toBe(sandbox.home.path('envs/api'));
    expect(copy.env.PYTHONPATH).toBe(copy.path('api/src'));
  });

  await commitAll(repo, { [`second/${file}`]: '' });
  expect(await inCopy(repo, 'staged', (copy) => copy.env.VIRTUAL_ENV)).toBeUndefined();
});

test('a conda environment in the project imports the copy', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'env\n', 'src/app.py': '' });
  repo.write('env/conda-meta/history', '');
  repo.write('env/lib/python3.12/site-packages/app.pth', `${repo.path('src')}\n`);
  repo.env.CONDA_PREFIX = repo.path('env');
  await inCopy(repo, 'staged', async (copy) => {
    expect(await sh(copy, 'cat "$CONDA_PREFIX"/lib/*/site-packages/app.pth')).toBe(copy.path('src'));
  });
});

test('a variable that names something in the project names it in the copy, if the copy has it', async ({ repo }) => {
  await commitAll(repo, { Gemfile: '' });
  Object.assign(repo.env, { BUNDLE_GEMFILE: repo.path('Gemfile'), LOG: repo.write('untracked.log', '') });
  await inCopy(repo, 'staged', (copy) => {
    expect(copy.env.BUNDLE_GEMFILE).toBe(copy.path('Gemfile'));
    expect(copy.env.LOG).toBe(repo.path('untracked.log'));
  });
});

test("Cargo never shares the user's target folder, and keeps one of its own", async ({ repo, sandbox }) => {
  await commitAll(repo, { a: '' });
  repo.env.CARGO_TARGET_DIR = sandbox.top.path('target');
  await inCopy(repo, 'staged', (copy) => sh(copy, 'mkdir "$CARGO_TARGET_DIR"'));
  await inCopy(repo, 'staged', (copy) => sh(copy, 'test -d "$CARGO_TARGET_DIR"'));
  expect(sandbox.top.exists('target')).toBe(false);
});

test("nor does it share one that Cargo's config names", async ({ repo, sandbox }) => {
  await commitAll(repo, { 'Cargo.toml': '' });
  const override = () => inCopy(repo, 'staged', (copy) => copy.env.CARGO_BUILD_TARGET_DIR);
  sandbox.home.write('.cargo/config.toml', '[build]\n# target-dir = "shared"\n');
  expect(await override()).toBeUndefined();
  sandbox.home.write('.cargo/config.toml', '[build]\ntarget-dir = "shared"\n');
  expect(await override()).toContain('copies-2');
  await commitAll(repo, { '.cargo/config.toml': 'build.target-dir = "out"\n' });
  expect(await override()).toBeUndefined();
});

test("an ignored source that has changed is newer than the build in the copy's own target folder", async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'generated.rs\n', 'generated.rs': 'one' });
  repo.env.CARGO_TARGET_DIR = repo.sandbox.top.path('target');
  await inCopy(repo, 'staged', (copy) =>
    sh(copy, 'mkdir "$CARGO_TARGET_DIR"; touch -t 201501010000 "$CARGO_TARGET_DIR"'),
  );
  repo.write('generated.rs', 'two');
  const newer = await inCopy(repo, 'staged', (copy) => sh(copy, 'find generated.rs -newer "$CARGO_TARGET_DIR"'));
  expect(newer).toBe('generated.rs');
});

test('mise trusts only the text that it trusts in the work tree', async ({ repo, sandbox }) => {
  sandbox.home.program('.local/bin/mise', `echo "${repo.dir}: trusted"; echo "${repo.path('other')}: untrusted"`);
  repo.env.PATH = `${sandbox.home.path('.local/bin')}:${repo.env.PATH}`;
  await commitAll(repo, {
    'mise.toml': '',
    '.config/mise/config.toml': '',
    'mise.ci.toml': 'staged',
    'other/mise.toml': '',
  });
  repo.write('mise.ci.toml', 'on disk');
  await inCopy(repo, 'staged', (copy) => {
    expect(copy.env.MISE_TRUSTED_CONFIG_PATHS).toBe(
      `${copy.path('.config/mise/config.toml')}:${copy.path('mise.toml')}`,
    );
  });
});

test('pnpm and uv are told not to install again, and are left alone otherwise', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'node_modules\n.venv\n', 'api/a': '' });
  const told = () =>
    inCopy(repo, 'staged', ({ env }) => ({ pnpm: env.pnpm_config_verify_deps_before_run, uv: env.UV_NO_SYNC }));
  expect(await told()).toEqual({});
  repo.write('node_modules/.modules.yaml', '');
  repo.write('api/.venv/pyvenv.cfg', '');
  expect(await told()).toEqual({ pnpm: 'false', uv: '1' });
});
