#!/usr/bin/env node
// Starts the bundle `<name>.code.js` beside this file. Compiling it takes longer than Node's own start, so V8's compiled
// form is kept in the user's cache folder, for each bundle and each Node. A cache that is absent or bad costs only time.
//
// A cache file, format 1: the CRC-32 of the rest in four bytes, a line of the uses that it has seen, and V8's data.
const fs = require('node:fs');
const { basename, dirname, isAbsolute, join } = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');

/** The build puts here the places in `process.argv` that say which part of the bundle will run. */
const USE_AT = [];
const MOST_USES = 64;
const MOST_FILES = 12;

const filename = `${__filename.slice(0, -'.cjs'.length)}.code.js`;
const source = fs.readFileSync(filename);
const user = process.geteuid?.();

/** V8 itself compares only the length of the source. */
function cachePath() {
  const { XDG_CACHE_HOME = '', HOME = '' } = process.env;
  const base = isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(HOME, '.cache');
  if (!isAbsolute(base) || !crc32 || process.versions.bun) return undefined;
  const name = [basename(filename, '.code.js'), source.length, crc32(source), process.version, process.arch];
  return join(base, 'hookline/code-1', name.join('-'));
}

/** What is in the cache is code, so it has to be whole, and nobody else's to write. */
function readCache(path) {
  let file;
  try {
    file = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const stats = fs.fstatSync(file);
    if (!stats.isFile() || stats.uid !== user || stats.mode & 0o022) return undefined;
    const bytes = fs.readFileSync(file);
    if (bytes.readUInt32BE(0) !== crc32(bytes.subarray(4))) return undefined;
    const end = bytes.indexOf('\n', 4);
    return { uses: bytes.toString('latin1', 4, end).trim().split(' '), data: bytes.subarray(end + 1) };
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

/** Under `sudo`, HOME may be another user's, who could not remove what root leaves there. */
function makeOwnFolder(folder, depth) {
  if (depth > 0 && !fs.existsSync(folder)) {
    if (!makeOwnFolder(dirname(folder), depth - 1)) return false;
    fs.mkdirSync(folder, { mode: 0o700 });
  }
  return fs.statSync(folder).uid === user;
}

function removeOldest(folder) {
  const files = fs.readdirSync(folder).map((name) => [join(folder, name), fs.statSync(join(folder, name)).mtimeMs]);
  for (const [path] of files.sort((a, b) => b[1] - a[1]).slice(MOST_FILES)) fs.unlinkSync(path);
}

function writeCache(path, uses) {
  const draft = `${path}.${process.pid}`;
  try {
    if (!makeOwnFolder(dirname(path), 3)) return;
    const line = uses.join(' ');
    // V8 copies data that does not start at a multiple of eight.
    const head = Buffer.from(`    ${line.padEnd(line.length + 7 - ((line.length + 4) % 8))}\n`);
    const bytes = Buffer.concat([head, script.createCachedData()]);
    bytes.writeUInt32BE(crc32(bytes.subarray(4)));
    fs.writeFileSync(draft, bytes, { mode: 0o600, flag: 'wx' });
    fs.renameSync(draft, path);
    removeOldest(dirname(path));
  } catch {
    // A draft that is left goes with the oldest files.
  }
}

const path = cachePath();
const cache = path && readCache(path);
// The build has left only ASCII, and this is the quickest way to decode it.
const script = new Script(source.toString('latin1'), { filename, cachedData: cache?.data });

// V8 compiles a function when it first runs, so each new use adds its functions to the cache.
const use = USE_AT.map((at) => /^[a-z-]{0,24}/.exec(process.argv[at] ?? '')[0]).join(':') || '-';
const uses = cache && !script.cachedDataRejected ? cache.uses : [];
if (path && !uses.includes(use) && uses.length < MOST_USES)
  process.once('exit', () => writeCache(path, [...uses, use]));

script.runInThisContext()(require, __dirname, __filename);
