// Each of these is skipped on a machine that lacks its tool.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { execa, execaSync } from 'execa';
import { test, which } from '../../packages/testing/sandbox.ts';
import { project, sh, trial } from './trial.ts';

const hasPytest = !execaSync('python3', ['-c', 'import pytest, setuptools.command.editable_wheel'], { reject: false })
  .failed;

const TARGETS = ['its own folder', 'a shared folder', 'a shared folder in its config'];

test.skipIf(!which('cargo')).for(TARGETS)('cargo, with %s', async (target, { repo }) => {
  const library = (value) => `#[test] fn one() { assert_eq!(${value}, 1); }`;
  project(repo, {
    '.gitignore': 'target\nCargo.lock\n',
    'Cargo.toml': '[package]\nname = "app"\nversion = "0.1.0"\nedition = "2021"\n',
    'src/lib.rs': library(1),
  });
  repo.env.RUSTUP_HOME = process.env.RUSTUP_HOME ?? join(homedir(), '.rustup');
  if (target === 'a shared folder') repo.env.CARGO_TARGET_DIR = repo.sandbox.top.path('target');
  if (target === 'a shared folder in its config')
    repo.sandbox.home.write('.cargo/config.toml', 'build.target-dir = "target"');
  await trial(repo, {
    command: 'cargo test --lib -v',
    isWarm: /Fresh app/,
    error: ['src/lib.rs', library(2), /test result: FAILED/],
  });
});

test.skipIf(!which('go'))('go test', async ({ repo }) => {
  project(repo, {
    'go.mod': 'module app\n\ngo 1.19\n',
    'app.go': 'package app\n\nconst One = 1\n',
    'app_test.go': 'package app\n\nimport "testing"\n\nfunc TestOne(t *testing.T) { if One != 1 { t.Fail() } }\n',
  });
  await sh(repo, 'go telemetry off || :');
  await trial(repo, {
    command: 'go test ./...',
    isWarm: /\(cached\)/,
    error: ['app.go', 'package app\n\nconst One = 2\n', /FAIL: TestOne/],
  });
});

const PYTHON_PROJECT = {
  '.gitignore': '.venv\nenv\n__pycache__\n*.egg-info\n',
  'pyproject.toml': '[project]\nname = "app"\nversion = "1"\n',
  'src/app/__init__.py': 'ONE = 1\n',
  'tests/test_app.py': 'import app\n\ndef test_one():\n    assert app.ONE == 1\n',
};

const pytestTrial = (repo, pytest) =>
  trial(repo, {
    command: `${pytest} --cache-show && ${pytest}`,
    isWarm: /cache\/nodeids/,
    error: ['src/app/__init__.py', 'ONE = 2\n', /assert 2 == 1/],
  });

test.skipIf(!hasPytest)('pytest in a virtual environment with an editable install', async ({ repo }) => {
  project(repo, PYTHON_PROJECT);
  await sh(repo, 'python3 -m venv --system-site-packages --without-pip .venv');
  await sh(repo, '.venv/bin/python -m pip install --no-build-isolation -e .');
  await pytestTrial(repo, '.venv/bin/python -m pytest');
});

test.skipIf(!which('micromamba'))('pytest in a conda environment with an editable install', async ({ repo }) => {
  project(repo, PYTHON_PROJECT);
  const packages = ['python=3.12', 'pytest', 'pip', 'setuptools'];
  // With the user's own settings and package cache, since it has to download.
  await execa('micromamba', ['create', '-q', '-y', '-p', repo.path('env'), '-c', 'conda-forge', ...packages]);
  Object.assign(repo.env, { CONDA_PREFIX: repo.path('env'), PATH: `${repo.path('env/bin')}:${repo.env.PATH}` });
  await sh(repo, 'pip install --no-build-isolation -e .');
  await pytestTrial(repo, 'pytest');
});

test.skipIf(!hasPytest || !which('poetry'))('Poetry, with its environment outside the project', async ({ repo }) => {
  project(repo, PYTHON_PROJECT);
  Object.assign(repo.env, { POETRY_VIRTUALENVS_OPTIONS_SYSTEM_SITE_PACKAGES: 'true', POETRY_KEYRING_ENABLED: 'false' });
  await sh(repo, 'poetry install');
  await pytestTrial(repo, 'poetry run python -m pytest');
});

test.skipIf(!which('mise'))('mise', async ({ repo }) => {
  project(repo, {
    'mise.toml': '[env]\nGREETING = "Hello"\n\n[tasks.test]\nrun = \'grep -x "$GREETING" greeting\'\n',
    greeting: 'Hello\n',
  });
  repo.program('mise-tasks/lint', 'test -f greeting');
  await sh(repo, 'mise trust');
  await trial(repo, { command: 'mise run lint && mise run test', error: ['greeting', 'Bye\n', /task failed/] });
});
