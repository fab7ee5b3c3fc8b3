// Gives a bundled command a V8 code cache, which scripts/cached-start.cjs reads. Nothing is written at run time.
import { chmodSync, copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { execaSync } from 'execa';

const RECORD = `
  const { script, cacheFile } = require(process.argv[1]);
  process.on('exit', () => require('node:fs').writeFileSync(cacheFile, script.createCachedData()));
`;

const SAMPLE_CONFIG = `
[hook "one"]
  event = pre-commit
  command = true
[hookcmd "two"]
  event = pre-commit
  command = echo fixed >>file; :
  files = file
  fix = true
`;

/** The cache holds the functions that have run, so the command is run once with `args`, in a scratch repository. */
function record(file, args) {
  const home = mkdtempSync(join(tmpdir(), 'hookline-build-'));
  const env = { PATH: process.env.PATH, HOME: home, GIT_CONFIG_NOSYSTEM: '1' };
  const options = { cwd: home, env, extendEnv: false, reject: false };
  try {
    writeFileSync(join(home, '.gitconfig'), SAMPLE_CONFIG);
    execaSync('git', ['init'], options);
    writeFileSync(join(home, 'file'), 'staged\n');
    execaSync('git', ['add', 'file'], options);
    writeFileSync(join(home, 'file'), 'unstaged\nstaged\n');
    execaSync(process.execPath, ['-e', RECORD, file, ...args], options);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

/** esbuild has done this everywhere but in regular expressions. */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Moves the code of a bundled `.cjs` command aside, and puts the start that uses the cache in its place. */
export function addCodeCache(file, args) {
  const code = toAscii(readFileSync(file, 'utf8').replace(/^#!.*/, ''));
  writeFileSync(file.replace(/\.cjs$/, '.code.js'), `(function (require, __dirname, __filename) {${code}\n})`);
  copyFileSync(new URL('cached-start.cjs', import.meta.url), file);
  chmodSync(file, 0o755);
  record(resolve(file), args);
}
