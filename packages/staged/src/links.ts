// Under Yarn's Plug'n'Play, Yarn replaces `node:fs` with a version that takes no Buffer for a link.
import { isUtf8 } from 'node:buffer';
import { type PathLike, readlinkSync, symlinkSync } from 'node:fs';

const asText = (path: string | Buffer): string | Buffer =>
  typeof path === 'string' || isUtf8(path) ? path.toString() : path;

/** The target of a symlink. */
export const readLink = (path: PathLike): Buffer => Buffer.from(readlinkSync(path, 'buffer'));

/** Makes a symlink to `target` at `path`. */
export function makeLink(target: Buffer, path: string | Buffer): void {
  symlinkSync(asText(target), asText(path));
}
