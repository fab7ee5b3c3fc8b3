// Holds the imports between workspace packages to the table in docs/architecture.md, and refuses circles between files.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const BELOW_CORE = ['git', 'model', 'config', 'legacy', 'staged', 'executor', 'checks'];
const BELOW_TRAMPOLINES = [...BELOW_CORE, 'core', 'runtime'];
const PACKAGES = [...BELOW_TRAMPOLINES, 'trampolines', 'doctor', 'migrate'];
const BUILDS_ON = {
  'packages/git': [],
  'packages/model': [],
  'packages/config': ['git'],
  'packages/legacy': ['git', 'model'],
  'packages/staged': ['git'],
  'packages/checks': ['git', 'model'],
  'packages/executor': ['model'],
  'packages/core': BELOW_CORE,
  'packages/runtime': [...BELOW_CORE, 'core'],
  'packages/trampolines': BELOW_TRAMPOLINES,
  'packages/doctor': [...BELOW_TRAMPOLINES, 'trampolines'],
  'packages/migrate': [...BELOW_TRAMPOLINES, 'trampolines'],
  'apps/installer': PACKAGES,
  'apps/cli': [...PACKAGES, 'installer'],
};

/** Each folder of core uses only those before it. */
const CORE_FOLDERS = ['text', 'setup', 'mistakes', 'run', 'report', 'manage'];
const CORE_FRONT_DOORS = ['index.ts', 'internal.ts'];

const root = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));

/** The position of a file in core's order: the error class first, the front doors last, and -1 if it has none. */
function rankInCore(file) {
  const [top] = relative(resolve(root, 'packages/core/src'), file).split(sep);
  return ['error.ts', ...CORE_FOLDERS, ...CORE_FRONT_DOORS].indexOf(top);
}

function objection(folder, file, specifier) {
  const workspace = /^@hookline\/([^/]+)/.exec(specifier)?.[1];
  if (workspace && !BUILDS_ON[folder]?.includes(workspace)) return `${folder} does not build on it`;
  if (specifier.startsWith('.') && !resolve(dirname(file), specifier).startsWith(resolve(root, folder) + sep)) {
    return 'it is outside the package';
  }
  if (
    folder === 'packages/core' &&
    specifier.startsWith('.') &&
    rankInCore(resolve(dirname(file), specifier)) > rankInCore(file)
  ) {
    return `each folder of core uses only those before it: ${CORE_FOLDERS.join(', ')}`;
  }
  if (folder === 'apps/cli' && specifier.includes('/internal')) return 'the CLI uses only what a library user can';
  if (folder === 'packages/model' && specifier.startsWith('node:')) return 'the model does no I/O';
  if (folder !== 'apps/cli' && specifier.startsWith('@oclif/')) return 'only the CLI loads oclif';
  return undefined;
}

function refuse(message) {
  console.error(`error: ${message}`);
  process.exitCode = 1;
}

/** For each source file, the files that it imports. Types and `import()` count too. */
const imports = new Map();

for (const folder of ['packages', 'apps'].flatMap((top) =>
  readdirSync(join(root, top)).map((name) => `${top}/${name}`),
)) {
  const source = join(root, folder, 'src');
  if (!existsSync(source)) continue;
  for (const name of readdirSync(source, { recursive: true }).filter((path) => path.endsWith('.ts'))) {
    const file = join(source, name);
    imports.set(file, []);
    if (folder === 'packages/core' && rankInCore(file) < 0)
      refuse(`${folder}/src/${name} is in none of core's folders`);
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(/\b(?:from |import |import\()'([^']+)'/g)) {
      const reason = objection(folder, file, specifier);
      if (reason) refuse(`${folder}/src/${name} imports ${specifier}, but ${reason}`);
      else if (specifier.startsWith('.')) imports.get(file).push(resolve(dirname(file), specifier));
    }
  }
}

const checked = new Set();

function refuseCircles(file, importers) {
  if (importers.includes(file)) {
    const circle = [...importers.slice(importers.indexOf(file)), file];
    refuse(`these files import each other in a circle: ${circle.map((path) => relative(root, path)).join(' -> ')}`);
  } else if (!checked.has(file)) {
    for (const imported of imports.get(file) ?? []) refuseCircles(imported, [...importers, file]);
    checked.add(file);
  }
}

for (const file of imports.keys()) refuseCircles(file, []);
