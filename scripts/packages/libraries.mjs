// Packs each @hookline/* package, and uses it in an empty project through the example in its README.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { checkout, manifest } from '../checkout.mjs';
import { writeFile } from '../scratch.mjs';
import { newUser, PNPM } from './machine.mjs';
import { checkCommit, makeProject } from './main-job.mjs';

const COMPILER_OPTIONS = { module: 'nodenext', strict: true, checkJs: true, noEmit: true, types: ['node'] };

const user = newUser('programmer');
const projects = join(user.folder, 'programs');

function readLibrary(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const example = /^```js\n(.*?)^```$/ms.exec(readFileSync(join(folder, 'README.md'), 'utf8'))?.[1];
  assert.ok(example?.includes(`from '${name}'`), `the README of ${name} has no example that imports it`);
  const short = name.split('/')[1];
  return {
    name,
    example,
    project: join(projects, short),
    tarball: join(user.folder, `hookline-${short}-${version}.tgz`),
  };
}

async function lint({ name, tarball }) {
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    level: 'warning',
  });
  assert.deepEqual(
    messages.map((message) => `${name}: ${formatMessage(message, pkg)}`),
    [],
  );
}

/** Nothing is hoisted, so each project sees only what its example imports, and each package what it declares. */
async function installProjects(libraries) {
  const overrides = Object.fromEntries(libraries.map(({ name, tarball }) => [name, `file:${tarball}`]));
  const versions = { ...manifest.devDependencies, ...overrides };
  for (const { project, example } of libraries) {
    const names = ['@types/node', ...[...example.matchAll(/ from '(?!node:)(.+)'/g)].map(([, name]) => name)];
    const dependencies = Object.fromEntries(names.map((name) => [name, versions[name]]));
    writeFile(join(project, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
    writeFile(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
    writeFile(join(project, 'example.js'), example);
  }
  writeFile(join(projects, 'pnpm-workspace.yaml'), JSON.stringify({ packages: ['*'], hoist: false, overrides }));
  await user.run(projects, ...PNPM, 'install');
}

async function tryExample({ name, project }) {
  for (const file of ['LICENSE', 'README.md', 'dist/index.d.ts']) {
    assert.ok(existsSync(join(project, 'node_modules', name, file)), `${name} is packed without ${file}`);
  }
  await user.run(project, join(checkout, 'node_modules/.bin/tsc'));
  const reader = newUser(name);
  await makeProject(reader);
  await reader.run('project', 'node', join(project, 'example.js'));
  if (name === '@hookline/installer') await checkCommit(reader);
}

/** Checks every package, as the last build left it. */
export async function checkLibraries() {
  const libraries = ['packages', 'apps'].flatMap((top) =>
    readdirSync(join(checkout, top)).map((name) => readLibrary(join(checkout, top, name))),
  );
  const filters = libraries.map(({ name }) => `--filter=${name}`);
  await user.run(checkout, ...PNPM, ...filters, 'pack', '--pack-destination', user.folder);
  await Promise.all([...libraries.map(lint), installProjects(libraries)]);
  for (const library of libraries) await tryExample(library);
}
