// Has a bundled command start through scripts/cached-start.cjs, which keeps a V8 code cache for it.
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** esbuild has done this everywhere but in regular expressions. */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * Moves the code of a bundled `.cjs` command aside, and puts the start in its place, whose second line names the version
 * and the build. `useAt` are the places in `process.argv` that choose what the command does.
 */
export function addCodeCache(file, useAt) {
  const code = toAscii(readFileSync(file, 'utf8').replace(/^#!.*/, ''));
  const start = readFileSync(new URL('cached-start.cjs', import.meta.url), 'utf8');
  const build = createHash('sha256').update(start).update(code).digest('hex').slice(0, 16);
  const wrapped = `(function (require, __dirname, __filename) {${code}\n})`;
  writeFileSync(file.replace(/\.cjs$/, '.code.js'), wrapped);
  const named = start.replace('\n', `\n// hookline ${version} ${build}\n`);
  writeFileSync(file, named.replace('USE_AT = []', `USE_AT = ${JSON.stringify(useAt)}`));
  chmodSync(file, 0o755);
}
