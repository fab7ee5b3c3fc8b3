// hookline as a dev dependency, under each real package manager: install, commit, upgrade, remove.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, manifest } from '../checkout.mjs';
import { writeFile } from '../scratch.mjs';
import { newUser } from './machine.mjs';
import { makeProject, SCRIPT } from './main-job.mjs';

const NEXT = '99.0.0';
const MANUAL = readFileSync(join(checkout, 'docs/installing.md'), 'utf8');

const YARN = { row: 'Yarn 2 and later', program: 'yarn', add: ['add', '--dev'], files: { 'yarn.lock': '' } };

/** `row` is the manager's in the manual's table, and `production` leaves the dev dependencies out. */
export const MANAGERS = {
  npm: { row: 'npm', program: 'npm', add: ['install', '--save-dev'], production: ['ci', '--omit=dev'] },
  pnpm: { row: 'pnpm', program: 'pnpm', add: ['add', '--save-dev'], production: ['install', '--prod'] },
  "Yarn with Plug'n'Play": { ...YARN, production: ['workspaces', 'focus', '--production'] },
  'Yarn with node_modules': {
    ...YARN,
    files: { ...YARN.files, '.yarnrc.yml': 'nodeLinker: node-modules\n' },
    production: ['workspaces', 'focus', '--production'],
  },
  Bun: { row: 'Bun', program: 'bun', add: ['add', '--dev'], production: ['install', '--production'] },
};

const FILES = {
  '.gitignore': 'node_modules\n.pnp.*\n.yarn\n',
  '.hookline.gitconfig': [
    '[hookcmd "format"]\nevent = pre-commit\ncommand = prettier --write --log-level warn\nfiles = *.js\nfix = true',
    // An untracked file sends this one to the copy.
    '[hookcmd "whole"]\nevent = pre-commit\ncommand = prettier --check --log-level warn src\nview = tree\n',
  ].join('\n'),
};

/** Fetches the package managers, and makes the tarball of a later version. Gives what every check needs. */
export async function prepareManagers(tarball) {
  const { folder, prefix, run } = newUser('managers');
  await run('.', 'npm', 'install', '--prefix', '.', manifest.packageManager, '@yarnpkg/cli-dist@4', 'bun@1');
  await run('.', 'npm', 'install', '--prefix', 'yarn1', 'yarn@1');
  await run('.', 'npm', 'install', '-g', tarball);
  await run('.', 'tar', '-xzf', tarball);
  for (const file of ['package.json', 'apps/cli/bundle/hook.cjs']) {
    const path = join(folder, 'package', file);
    writeFile(path, readFileSync(path, 'utf8').replace(manifest.version, NEXT));
  }
  await run('.', 'tar', '-czf', 'next.tgz', 'package');
  const registry = (await run('.', 'npm', 'config', 'get', 'registry')).stdout;
  const [bin, yarn1] = ['.', 'yarn1'].map((name) => join(folder, name, 'node_modules/.bin'));
  return { tarball, next: join(folder, 'next.tgz'), hookline: join(prefix, 'bin/hookline'), bin, yarn1, registry };
}

/** The line of `package.json` and the words that start hookline, as the manual gives them for a manager. */
function adviceFor(row) {
  const cells = MANUAL.split('\n').find((line) => line.startsWith(`| ${row} |`));
  assert.ok(cells, `docs/installing.md has no row for ${row}`);
  const [script, start] = [...cells.matchAll(/`(.*?)`/g)].map(([, text]) => text);
  const command = /^\{ "scripts": \{ "prepare": "(.*)" \} \}$/m.exec(MANUAL)?.[1];
  return { scripts: { [script]: command }, start };
}

async function commitWithTool({ folder, run }, name) {
  writeFile(join(folder, 'project/src', `${name}.js`), 'let   a');
  await run('project', 'git', 'add', '.');
  writeFile(join(folder, 'project/src/untracked.js'), 'let   b');
  assert.equal((await run('project', 'git', 'commit', '-qm', name)).stderr, 'script');
  assert.equal((await run('project', 'git', 'show', `HEAD:src/${name}.js`)).stdout, 'let a;');
  rmSync(join(folder, 'project/src/untracked.js'));
}

function versionInUse({ folder }) {
  const home = join(folder, 'project/.git/hookline');
  const entry = /^entry = (.*)$/m.exec(readFileSync(join(home, 'install.ini'), 'utf8'))[1];
  return /^\/\/ hookline (\S+)/m.exec(readFileSync(join(home, entry), 'utf8'))[1];
}

/** Takes a project through its life with one of {@link MANAGERS}. */
export async function checkDevDependency(name, { tarball, next, bin, registry }) {
  const { row, program, add, production, files } = MANAGERS[name];
  const { scripts, start } = adviceFor(row);
  const yarn = { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_TELEMETRY: '0' };
  const user = newUser(name, { ...yarn, PATH: bin });
  const { folder, run } = user;
  await makeProject(user);
  const devDependencies = { hookline: `file:${tarball}`, prettier: '3' };
  const project = { ...FILES, ...files, 'package.json': JSON.stringify({ name: 'project', devDependencies, scripts }) };
  for (const [file, text] of Object.entries(project)) writeFile(join(folder, 'project', file), text);

  const { all } = await run('project', program, 'install');
  assert.doesNotMatch(all, /install.scripts|build scripts/i);
  assert.equal(versionInUse(user), manifest.version);
  const { stderr } = await run('project', 'git', 'commit', '-q', '--allow-empty', '-m', 'Not approved');
  assert.ok(stderr.includes(`\`${start} trust\``), stderr);
  await run('project', ...start.split(' '), 'trust', '--yes');
  await commitWithTool(user, 'first');
  await run('project', ...start.split(' '), 'doctor');
  // Started by the manager, hookline itself runs under Plug'n'Play, and here it has a link to put into the copy.
  symlinkSync('src/first.js', join(folder, 'project/link'));
  await run('project', ...start.split(' '), 'check', '--all');
  rmSync(join(folder, 'project/link'));

  await run('.', 'git', 'clone', '-q', 'project', 'production');
  await run('production', program, ...production);
  assert.ok(!existsSync(join(folder, 'production/.git/hookline')));

  await run('project', program, ...add, `hookline@file:${next}`);
  await commitWithTool(user, 'second');
  assert.equal(versionInUse(user), NEXT);

  await run('project', program, 'remove', 'hookline');
  await run('project', 'git', 'config', 'hook.jobs', '1');
  await commitWithTool(user, 'third');
  await run('project', 'sh', '.git/hookline/uninstall.sh');
  assert.equal(readFileSync(join(folder, 'project/.git/hooks/pre-commit'), 'utf8'), SCRIPT);
}
