// The tools that read Git config. A tool has `configure(repo, hooks)`, which may be repeated, and `install(repo)`.
// A hook is a `name`, a `command`, its `events` unless that is pre-commit alone, and any other hookcmd keys.
import { resolve } from 'node:path';

function section({ name, command, events = ['pre-commit'], ...extras }) {
  const keys = [...events.map((event) => ['event', event]), ...Object.entries({ command, ...extras })];
  const form = Object.keys(extras).length > 0 ? 'hookcmd' : 'hook';
  return `[${form} "${name}"]\n${keys.map(([key, value]) => `\t${key} = ${value}\n`).join('')}`;
}

function configure(repo, hooks) {
  const [others] = repo.read('.git/config').split(/^\[hook/m);
  repo.write('.git/config', others + hooks.map(section).join(''));
}

const installer =
  (...flags) =>
  (repo) =>
    repo.run(['hookline', 'install', ...flags]);

export const noHooks = { name: 'no hooks', runsHooks: false, configure() {}, install() {} };

export const hookline = { name: 'hookline', caches: true, configure, install: installer() };

const withKeys = (name, change) => ({
  ...hookline,
  name,
  configure: (repo, hooks) => configure(repo, hooks.map(change)),
});

export const uncached = { ...withKeys('hookline, without cache', ({ cache, ...hook }) => hook), caches: false };

export const lean = { name: 'hookline --lean', configure, install: installer('--lean') };

export const team = {
  name: 'hookline, team file',
  configure: (repo, hooks) => repo.write('.hookline.gitconfig', hooks.map(section).join('')),
  install: installer('--trust'),
};

/** A time limit is one of the extras that a plan leaves to Node. */
export const timeLimited = withKeys('hookline, with time limits', (hook) => ({ ...hook, timeout: '10m' }));

function pathIn(variable) {
  if (!process.env[variable]) return undefined;
  return resolve(process.env.INIT_CWD ?? '.', process.env[variable]);
}

const [git, program] = ['HOOKLINE_BENCH_GIT', 'HOOKLINE_BENCH_BASELINE'].map(pathIn);

/** A Git that runs config hooks itself, if the user has named one. */
export const newGit = git && { name: 'new Git on its own', git, configure, install() {} };

/** Another build of hookline, if the user has named one. */
export const baseline = program && { ...hookline, name: 'baseline', program };

export const onNewGit = newGit && { ...hookline, name: 'hookline on new Git', git: newGit.git };
