// Takes the scripts out of the tarball that `npm pack` has just written. An install from a Git URL needs `prepare`, but
// in a tarball it never runs, and npm 11 would warn every user of it. `pnpm pack` leaves it out by itself.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

const { npm_execpath = '', npm_config_pack_destination = '.', npm_config_dry_run, INIT_CWD = '.' } = process.env;
const original = readFileSync('package.json');
const { scripts: _, devDependencies: __, packageManager: ___, ...manifest } = JSON.parse(original.toString());
const tarball = resolve(INIT_CWD, npm_config_pack_destination, `${manifest.name}-${manifest.version}.tgz`);

if (basename(npm_execpath).startsWith('npm') && npm_config_dry_run !== 'true' && existsSync(tarball)) {
  const archive = gunzipSync(readFileSync(tarball));
  const at = archive.indexOf(original);
  // Padded to its old length, the file leaves every header of the archive true.
  if (at >= 0) archive.fill(' ', at, at + original.length - 1).write(JSON.stringify(manifest, null, 2), at);
  writeFileSync(tarball, gzipSync(archive, { level: 9 }));
}
