// The @hookline/* packages of this checkout, and which of them need each other.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../checkout.mjs';

/** Each package by its name: its `package.json`, its `folder`, and the file name of its `tarball`. */
export const PACKAGES = new Map(
  ['packages', 'apps']
    .flatMap((top) => readdirSync(join(checkout, top)).map((name) => join(checkout, top, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => {
      const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      const tarball = `${manifest.name.slice(1).replace('/', '-')}-${manifest.version}.tgz`;
      return [manifest.name, { ...manifest, folder, tarball }];
    })
    .filter(([, manifest]) => !manifest.private),
);

/** The named packages, and after them every package of this checkout that they need, directly or not. */
export function withDependencies(names) {
  const needed = new Set(names);
  // The loop also visits the names that it adds.
  for (const name of needed) {
    for (const other of Object.keys(PACKAGES.get(name).dependencies ?? {})) if (PACKAGES.has(other)) needed.add(other);
  }
  return [...needed].map((name) => PACKAGES.get(name));
}
