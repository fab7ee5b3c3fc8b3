// Installs each @hookline/* package in an empty project as docs/library.md says, and runs the example in its README.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { checkout, manifest } from '../checkout.mjs';
import { writeFile } from '../scratch.mjs';
import { newUser, PNPM } from './machine.mjs';
import { checkCommit, makeProject } from './main-job.mjs';
import { PACKAGES, withDependencies } from './workspace.mjs';

const COMPILER_OPTIONS = { module: 'nodenext', strict: true, checkJs: true, noEmit: true, types: ['node'] };
const MANUAL = readFileSync(join(checkout, 'docs/library.md'), 'utf8');

const user = newUser('programmer');
// The printed line has to get this name through a shell.
const tarballs = join(user.folder, "the user's tarballs");

/** The packages that a module imports, without Node's own. */
function importsOf(code) {
  const matches = code.matchAll(/^(?:import|export) (?:[^;']* from )?'(?!node:|\.)((?:@[^/]+\/)?[^/']+)/gm);
  return [...matches].map(([, name]) => name);
}

/** The example in a package's README. A package that serves only our own needs none, and is just imported. */
function exampleOf({ name, folder, exports }) {
  const paths = Object.keys(exports).map((subpath) => posix.join(name, subpath));
  if (paths.every((path) => path.includes('/internal'))) return paths.map((path) => `import '${path}';\n`).join('');
  assert.ok(MANUAL.includes(`[\`${name}\`]`), `the table in docs/library.md lacks ${name}`);
  const example = /^```js\n(.*?)^```$/ms.exec(readFileSync(join(folder, 'README.md'), 'utf8'))?.[1] ?? '';
  assert.ok(importsOf(example).includes(name), `the README of ${name} has no example that imports it`);
  return example;
}

/** Runs the manual's command with these packages in the place of `core`, and gives the line that it prints. */
async function installLineFor(names) {
  const command = /^pnpm (.*pack:packages) core\b/m.exec(MANUAL)?.[1];
  assert.ok(command, 'docs/library.md does not show how to pack `core`');
  const { stdout } = await user.run(checkout, ...PNPM, ...command.split(' '), ...names, '--to', tarballs);
  assert.match(stdout, /^npm install .*$/);
  return stdout;
}

/** Packing takes most of the time, so after the manual's own example the tarballs are used as they are. */
async function installPackages(project, names, packs) {
  if (packs) return user.run(project, 'sh', '-c', await installLineFor(names));
  return user.run(project, 'npm', 'install', ...withDependencies(names).map(({ tarball }) => join(tarballs, tarball)));
}

async function installProject(project, example, packs) {
  const imports = importsOf(example);
  const others = ['@types/node', ...imports.filter((name) => !PACKAGES.has(name))];
  const dependencies = Object.fromEntries(others.map((name) => [name, manifest.devDependencies[name]]));
  writeFile(join(project, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
  writeFile(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  writeFile(join(project, 'example.js'), example);
  await installPackages(
    project,
    imports.filter((name) => PACKAGES.has(name)),
    packs,
  );
}

async function lint({ name, tarball }) {
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(join(tarballs, tarball))).buffer },
    level: 'warning',
  });
  assert.deepEqual(
    messages.map((message) => `${name}: ${formatMessage(message, pkg)}`),
    [],
  );
}

/** npm puts all packages side by side, where an import that is not declared would work by luck. So this reads them. */
function checkContents({ name, dependencies = {} }, installed) {
  for (const file of ['LICENSE', 'README.md']) {
    assert.ok(existsSync(join(installed, file)), `${name} is packed without ${file}`);
  }
  const dist = join(installed, 'dist');
  for (const file of readdirSync(dist, { recursive: true }).filter((path) => /\.(js|d\.ts)$/.test(path))) {
    for (const imported of importsOf(readFileSync(join(dist, file), 'utf8'))) {
      assert.ok(imported in dependencies, `${name} imports ${imported} in ${file}, but does not depend on it`);
    }
  }
}

async function tryExample({ name }, project) {
  await user.run(project, join(checkout, 'node_modules/.bin/tsc'));
  const reader = newUser(name);
  await makeProject(reader);
  await reader.run('project', 'node', join(project, 'example.js'));
  if (name === '@hookline/installer') await checkCommit(reader);
}

async function checkLibrary(library, packs) {
  const project = join(user.folder, 'programs', library.name);
  await installProject(project, exampleOf(library), packs);
  await lint(library);
  checkContents(library, join(project, 'node_modules', library.name));
  await tryExample(library, project);
}

/** Checks every package, and first the one that the manual shows. */
export async function checkLibraries() {
  const shown = PACKAGES.get('@hookline/core');
  await checkLibrary(shown, true);
  for (const library of PACKAGES.values()) if (library !== shown) await checkLibrary(library, false);
}
