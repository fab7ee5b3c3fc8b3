// Yarn's Plug'n'Play map names each package by a path from its own folder, which for Yarn's cache leads out of the project.
import { posix } from 'node:path';
import type { RawPath } from './raw-path.ts';

/** The name of a file that holds such a map. */
export const PACKAGE_MAP: RegExp = /(^|\/)\.pnp\.(cjs|data\.json)$/;

/** A package with peer dependencies has a virtual path, in which a number stands for that many `..`. */
const VIRTUAL = /^(.*?)\/(__virtual__\/[^/]+)\/(\d+)\/(.*)$/;

/** The text of the map in `folder` of the work tree, for the same folder of the copy. */
export function relocateMap(text: RawPath, folder: RawPath, roots: { user: RawPath; copy: RawPath }): RawPath {
  const fromCopy = (base: RawPath, path: RawPath): RawPath | undefined => {
    const target = posix.resolve(roots.user, folder, base, path);
    return `${target}/`.startsWith(`${roots.user}/`)
      ? undefined
      : posix.relative(posix.resolve(roots.copy, folder, base), target);
  };
  const relocated = (location: RawPath): RawPath => {
    const [, base, name, depth, rest = ''] = VIRTUAL.exec(location) ?? [];
    const path = base === undefined ? fromCopy('.', location) : fromCopy(base, '../'.repeat(Number(depth)) + rest);
    if (path === undefined) return location;
    if (base === undefined) return `${path}/`;
    const below = path.replace(/^(\.\.\/)+/, '');
    return `${base}/${name}/${(path.length - below.length) / '../'.length}/${below}/`;
  };
  // In `.pnp.cjs` the map is a string between single quotes.
  const quoted = text.startsWith('{') ? "'" : "\\'";
  return text.replace(/(?<="packageLocation": ")[^"]*/g, (location) =>
    relocated(location.replaceAll(quoted, "'")).replaceAll("'", quoted),
  );
}
