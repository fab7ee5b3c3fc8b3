// The ways to install the commands.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { checkout, manifest } from '../checkout.mjs';
import { newUser } from './machine.mjs';
import { checkCommit, makeProject, SCRIPT } from './main-job.mjs';

/** For each bundle, one library that its notices have to credit. */
const LIBRARY_IN = {
  'hookline.cjs': 'ini',
  'hookline-install.cjs': 'ini',
  'hook.cjs': 'ini',
  'hook.checks.cjs': 'fastest-levenshtein',
  'hook.json.cjs': 'jsonc-parser',
  'hook.toml.cjs': 'smol-toml',
  'hook.xml.cjs': '@rgrove/parse-xml',
  'hook.yaml.cjs': 'yaml',
};

/** Commits the work tree as it is now to a new repository, and returns its URL. */
export async function publishSource() {
  const { folder, run } = newUser('origin');
  const { stdout } = await execa('git', ['ls-files', '-z', '-co', '--exclude-standard'], { cwd: checkout });
  for (const file of stdout.split('\0').filter((name) => name && existsSync(join(checkout, name)))) {
    cpSync(join(checkout, file), join(folder, 'hookline', file));
  }
  await run('hookline', 'git', 'init', '-q');
  await run('hookline', 'git', 'add', '.');
  await run('hookline', 'git', 'commit', '-q', '-m', 'The work tree');
  return pathToFileURL(join(folder, 'hookline')).href;
}

/** Runs `npm pack` in a fresh clone, and returns the path of the tarball. */
export async function packClone(url) {
  // One build from nothing is enough, and the install from a Git URL makes it.
  const { folder, run } = newUser('packer', { TURBO_CACHE_DIR: join(checkout, '.turbo/cache') });
  await run('.', 'git', 'clone', '-q', url, 'clone');
  const { stdout, stderr } = await run('clone', 'npm', 'pack', '--silent');
  assert.equal(stdout, `${manifest.name}-${manifest.version}.tgz`);
  assert.doesNotMatch(stderr, /telemetry/i);
  assert.doesNotMatch(readFileSync(join(folder, 'clone/pnpm-lock.yaml'), 'utf8'), /tarball:/, 'a host in the lockfile');
  assert.equal((await run('clone', 'git', 'status', '--porcelain')).stdout, '');
  const hooks = readdirSync(join(folder, 'clone/.git/hooks')).filter((name) => !name.endsWith('.sample'));
  assert.deepEqual(hooks, []);
  return join(folder, 'clone', stdout);
}

async function checkInstalled({ run }, modules, bin) {
  for (const name of Object.keys(manifest.bin)) {
    assert.equal((await run('.', join(bin, name), '--version')).stdout.split(' ')[1], manifest.version);
  }
  assert.deepEqual(
    readdirSync(modules).filter((name) => !name.startsWith('.')),
    ['hookline'],
  );
  const files = readdirSync(join(modules, 'hookline'), { recursive: true });
  assert.ok(files.includes('LICENSE') && !files.includes('node_modules'), `it holds ${files.join(', ')}`);
  for (const bundle of files.filter((file) => file.endsWith('.cjs'))) {
    const notices = readFileSync(join(modules, 'hookline', `${bundle}.NOTICES.txt`), 'utf8');
    assert.match(notices, new RegExp(`^${LIBRARY_IN[basename(bundle)]} [\\d.]+ \\([\\w-]+\\)$`, 'm'), bundle);
  }
}

/** Installs with `npm install -g` and these arguments, and does the main job. */
export async function checkGlobal(name, ...args) {
  const user = newUser(name);
  await user.run('.', 'npm', 'install', '-g', ...args);
  await checkInstalled(user, join(user.prefix, 'lib/node_modules'), join(user.prefix, 'bin'));
  await makeProject(user);
  await user.run('project', 'hookline', 'install');
  await checkCommit(user);
  assert.match((await user.run('project', 'git', 'hookline', 'list', 'pre-commit')).stdout, /^scan$/m);
  await user.run('project', 'hookline-install', '--uninstall');
  assert.equal(readFileSync(join(user.folder, 'project/.git/hooks/pre-commit'), 'utf8'), SCRIPT);
}
