// Holds the imports between workspace packages to the table in docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = ['git', 'config', 'model', 'legacy', 'staged', 'executor', 'core'];
const BUILDS_ON = {
  'packages/git': [],
  'packages/config': ['git'],
  'packages/model': [],
  'packages/legacy': ['git', 'model'],
  'packages/staged': ['git'],
  'packages/executor': ['model'],
  'packages/core': PACKAGES,
  'apps/installer': PACKAGES,
  'apps/cli': [...PACKAGES, 'installer'],
};

const root = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));

function objection(folder, file, specifier) {
  const workspace = /^@hookline\/([^/]+)/.exec(specifier)?.[1];
  if (workspace && !BUILDS_ON[folder]?.includes(workspace)) return `${folder} does not build on it`;
  if (specifier.startsWith('.') && !resolve(dirname(file), specifier).startsWith(resolve(root, folder) + sep)) {
    return 'it is outside the package';
  }
  if (folder === 'apps/cli' && specifier.includes('/internal')) return 'the CLI uses only what a library user can';
  if (folder === 'packages/model' && specifier.startsWith('node:')) return 'the model does no I/O';
  if (folder !== 'apps/cli' && specifier.startsWith('@oclif/')) return 'only the CLI loads oclif';
  return undefined;
}

for (const folder of ['packages', 'apps'].flatMap((top) =>
  readdirSync(join(root, top)).map((name) => `${top}/${name}`),
)) {
  const source = join(root, folder, 'src');
  for (const name of readdirSync(source, { recursive: true }).filter((path) => path.endsWith('.ts'))) {
    const file = join(source, name);
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(/\b(?:from |import |import\()'([^']+)'/g)) {
      const reason = objection(folder, file, specifier);
      if (!reason) continue;
      console.error(`error: ${folder}/src/${name} imports ${specifier}, but ${reason}`);
      process.exitCode = 1;
    }
  }
}
