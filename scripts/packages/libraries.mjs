// Installs each @hookline/* package alone in an empty project as docs/library.md says, with npm and with pnpm. Then
// compiles and runs the example in its README.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, posix } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { checkout } from '../checkout.mjs';
import { writeFile } from '../scratch.mjs';
import { newUser, PNPM } from './machine.mjs';
import { checkCommit, makeProject } from './main-job.mjs';
import { PACKAGES, withDependencies } from './workspace.mjs';

const COMPILER_OPTIONS = { module: 'nodenext', strict: true, target: 'es2022', types: [] };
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

/** A registry for our scope that has nothing, and notes what it is asked for. */
async function startRegistry() {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}

/** The line that installs a package. Packing takes long, so only the line for `core` comes from the real command. */
function installLineOf(name) {
  const paths = withDependencies([name]).map(({ tarball }) => JSON.stringify(join(tarballs, tarball)));
  return `npm install ${paths.join(' ')}`;
}

async function installProject(project, line, registry) {
  writeFile(join(project, 'package.json'), JSON.stringify({ type: 'module' }));
  writeFile(join(project, '.npmrc'), `@hookline:registry=${registry.url}\n`);
  await user.run(project, 'sh', '-c', line);
  assert.deepEqual(registry.requests, [], `${line} asked the registry for one of our packages`);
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

async function tryExample(library, project, manager) {
  writeFile(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  writeFile(join(project, 'example.ts'), exampleOf(library));
  await user.run(project, join(checkout, 'node_modules/.bin/tsc'));
  const reader = newUser(join(manager, library.name));
  await makeProject(reader);
  await reader.run('project', 'node', join(project, 'example.js'));
  if (library.name === '@hookline/installer') await checkCommit(reader);
}

async function checkLibrary(library, line, registry) {
  const lines = { npm: line, pnpm: line.replace('npm install', `${PNPM.join(' ')} add`) };
  await lint(library);
  for (const [manager, command] of Object.entries(lines)) {
    const project = join(user.folder, manager, library.name);
    await installProject(project, command, registry);
    checkContents(library, join(project, 'node_modules', library.name));
    await tryExample(library, project, manager);
  }
}

/** Checks every package, and names all that fail. */
export async function checkLibraries() {
  const registry = await startRegistry();
  const printed = await installLineFor(['core']);
  const failures = [];
  for (const library of PACKAGES.values()) {
    const line = library.name === '@hookline/core' ? printed : installLineOf(library.name);
    await checkLibrary(library, line, registry).catch(({ message }) => failures.push(`${library.name}: ${message}`));
  }
  if (failures.length > 0) throw new Error(failures.join('\n'));
}
