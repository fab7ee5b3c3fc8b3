// The benchmark. Tables go to stdout, as Markdown. docs/performance.md describes the method.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../scripts/scratch.mjs';
import * as builtins from './cases/builtins.mjs';
import * as check from './cases/check.mjs';
import * as commits from './cases/commits.mjs';
import * as copy from './cases/copy.mjs';
import * as init from './cases/init.mjs';
import * as linters from './cases/linters.mjs';
import * as rebase from './cases/rebase.mjs';
import * as scan from './cases/scan.mjs';
import * as start from './cases/start.mjs';
import { describeMachine } from './machine.mjs';
import { measure } from './measure.mjs';
import { comparison, growth } from './tables.mjs';
import { baseline, newGit } from './tools/config.mjs';

/** Each export of a file in cases/ is a case: `fixStaged` is `fix-staged`. */
const CASES = new Map(
  [commits, init, linters, builtins, check, copy, rebase, start, scan]
    .flatMap(Object.entries)
    .map(([name, facts]) => [name.replace(/[A-Z]/g, '-$&').toLowerCase(), facts]),
);

const USAGE = [
  'usage: pnpm bench [--rounds <n>] [<case>...]\n',
  ...[...CASES].map(([name, { title }]) => `  ${name.padEnd(15)}${title}`),
  '\nHOOKLINE_BENCH_GIT=<path> adds a Git that runs config hooks itself (2.54 or later).',
  'HOOKLINE_BENCH_BASELINE=<path> adds the `hookline` command of another build.',
].join('\n');

function parse(args) {
  const options = { rounds: { type: 'string' }, help: { type: 'boolean', short: 'h' } };
  const { values, positionals } = parseArgs({
    args: args.filter((arg) => arg !== '--'),
    options,
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !CASES.has(name));
  if (unknown !== undefined) throw new Error(`there is no case '${unknown}'\n\n${USAGE}`);
  if (!/^[1-9]\d*$/.test(values.rounds ?? '1')) throw new Error('--rounds takes a whole number above 0');
  const missing = [newGit?.git, baseline?.program].find((path) => path && !existsSync(path));
  if (missing) throw new Error(`${missing} does not exist\n\n${USAGE}`);
  const names = positionals.length > 0 ? positionals : [...CASES.keys()];
  return { names, help: values.help, rounds: values.rounds && Number(values.rounds) };
}

async function runCase(root, { title, sizes, ratios, contestants, rounds: usual }, rounds = usual) {
  console.log(`\n### ${title} (${rounds} ${rounds === 1 ? 'round' : 'rounds'})\n`);
  const folder = mkdtempSync(join(root, 'case-'));
  const all = (sizes ?? [undefined]).flatMap((size) => contestants(folder, size).map((one) => ({ ...one, size })));
  const rows = await measure(all, rounds, sizes !== undefined);
  console.log(sizes ? growth(rows, sizes) : comparison(rows, ratios));
  rmSync(folder, { recursive: true });
}

try {
  const { names, rounds, help } = parse(process.argv.slice(2));
  if (help) {
    console.log(USAGE);
  } else {
    const root = scratchFolder('bench');
    console.log(describeMachine(root));
    for (const name of names) await runCase(root, CASES.get(name), rounds);
  }
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
