// Git ignores installed packages, so a key takes in the records that package managers keep of them.
import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Call } from '@hookline/executor';
import { digestOfFile } from '@hookline/staged/internal';

/** The files that npm, pnpm, Yarn, Composer and Go write when they install, from a project's folder. */
const RECORDS = [
  'node_modules/.package-lock.json',
  'node_modules/.modules.yaml',
  'node_modules/.pnpm/lock.yaml',
  'node_modules/.yarn-integrity',
  'node_modules/.yarn-state.yml',
  '.pnp.cjs',
  'vendor/composer/installed.json',
  'vendor/modules.txt',
];

const LOCKFILE = /\/(package-lock\.json|pnpm-lock\.yaml|bun\.lockb?|(yarn|composer|uv|poetry|pdm|Pipfile)\.lock)$/;

// Most of these paths are absent, and asking first is much quicker than catching the error.
const digestOf = (path: string): string => (existsSync(path) ? digestOfFile(path) : '');

const namesIn = (folder: string, pattern: RegExp): string[] =>
  existsSync(folder) ? readdirSync(folder).filter((name) => pattern.test(name)) : [];

/** Each package in a Python or conda environment has an entry whose name holds its version. */
const packagesIn = (environment: string): string[] => [
  ...namesIn(join(environment, 'conda-meta'), /\.json$/),
  ...namesIn(join(environment, 'lib'), /^python/).flatMap((python) =>
    namesIn(join(environment, 'lib', python, 'site-packages'), /\.dist-info$/),
  ),
];

function installedIn(folder: string): string[] {
  const records = RECORDS.map((record) => digestOf(join(folder, record)));
  // The names that start with a dot are tools' caches.
  const packages = namesIn(join(folder, 'node_modules'), /^[^.]/);
  // Bun keeps no record, but makes a package's folder anew.
  const times = records.some(Boolean)
    ? []
    : packages.map((name) => lstatSync(join(folder, 'node_modules', name)).mtimeMs);
  return [
    ...records,
    ...packages,
    times.join(),
    ...['.venv', 'venv'].flatMap((name) => packagesIn(join(folder, name))),
  ];
}

/** Text that changes when packages are installed in or above the hook's folders, beside a lockfile among `paths`, or in the active environment. */
export function installedPackages(
  top: string,
  hookFolders: readonly string[],
  paths: Iterable<string>,
  env: Call['env'],
): string[][] {
  const folders = new Set<string>();
  for (const start of [...hookFolders, '.']) {
    for (let folder = resolve(top, start); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  for (const path of paths) if (LOCKFILE.test(path)) folders.add(resolve(top, dirname(path)));
  const active = [env.VIRTUAL_ENV, env.CONDA_PREFIX].map((environment) => (environment ? packagesIn(environment) : []));
  return [...[...folders].sort().map(installedIn), ...active];
}
