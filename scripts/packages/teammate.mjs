// `init --dev-dependency`, followed through to a teammate who has no hookline and empty caches.
import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeFile } from '../scratch.mjs';
import { newUser } from './machine.mjs';

const MANIFEST = { name: 'project', version: '1.0.0', private: true };
const YARN = { frozen: ['yarn', 'install', '--immutable'], files: { 'yarn.lock': '' } };
const CONFLICT = `${'<'.repeat(7)} HEAD\nours\n=======\ntheirs\n${'>'.repeat(7)} topic\n`;

/** `frozen` installs exactly what the lockfile says, and `files` show `init` which manager the project uses. */
export const TEAMS = {
  npm: { frozen: ['npm', 'ci'] },
  pnpm: { frozen: ['pnpm', 'install', '--frozen-lockfile'], files: { 'pnpm-workspace.yaml': 'packages: []\n' } },
  'Yarn 1': { frozen: ['yarn', 'install', '--frozen-lockfile'], files: { 'yarn.lock': '# yarn lockfile v1\n' } },
  "Yarn with Plug'n'Play": YARN,
  'Yarn with node_modules': { ...YARN, files: { ...YARN.files, '.yarnrc.yml': 'nodeLinker: node-modules\n' } },
  Bun: { frozen: ['bun', 'install', '--frozen-lockfile'], manifest: { packageManager: 'bun@1.3.0' } },
};

function userWithEmptyCaches(name, PATH) {
  const caches = newUser(`${name} caches`).folder;
  const variables = { npm_config_cache: join(caches, 'npm'), npm_config_store_dir: join(caches, 'pnpm') };
  return newUser(name, { ...variables, PATH, YARN_ENABLE_TELEMETRY: '0' });
}

/** One user sets a project up with one of {@link TEAMS}, and another does what the advice says. */
export async function checkTeammate(name, { hookline, bin, yarn1 }) {
  const { frozen, files, manifest } = TEAMS[name];
  const path = name === 'Yarn 1' ? yarn1 : bin;
  const author = userWithEmptyCaches(`author with ${name}`, path);
  const project = {
    ...files,
    '.gitignore': 'node_modules\n.pnp.*\n.yarn\n*.tgz\n',
    'package.json': JSON.stringify({ ...MANIFEST, ...manifest }),
  };
  await author.run('.', 'git', 'init', '-q', 'project');
  for (const [file, text] of Object.entries(project)) writeFile(join(author.folder, 'project', file), text);
  const { stdout } = await author.run('project', hookline, 'init', '--dev-dependency');
  const [, install, trust] = /each teammate run `(.*?)` and `(.*?)`/.exec(stdout);
  await author.run('project', 'git', 'add', '.');
  await author.run('project', 'git', 'commit', '-qm', 'Add hooks');
  await author.run('project', hookline, 'check', '--all');

  const { folder, run } = userWithEmptyCaches(`teammate with ${name}`, path);
  await run('.', 'git', 'clone', '-q', join(author.folder, 'project'), 'clone');
  await rm(author.folder, { recursive: true });
  await run('clone', ...frozen);
  await run('clone', 'sh', '-c', `${install} && ${trust} --yes`);
  assert.equal((await run('clone', 'git', 'status', '--porcelain')).stdout, '');
  writeFile(join(folder, 'clone/a.txt'), CONFLICT);
  await run('clone', 'git', 'add', '.');
  await assert.rejects(run('clone', 'git', 'commit', '-qm', 'A conflict'), /a\.txt:1: /);
  if (name === 'npm') JSON.parse((await run('clone', 'npm', 'pack', '--json', '--dry-run')).stdout);
}
