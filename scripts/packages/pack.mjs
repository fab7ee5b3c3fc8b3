// Packs every @hookline/* package, and prints the `npm install` line for the chosen ones and the packages they need.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { checkout } from '../checkout.mjs';
import { PACKAGES, withDependencies } from './workspace.mjs';

const SCOPE = '@hookline/';
const USAGE = 'usage: pnpm pack:packages <package>... [--to <folder>]';

function fail(status, ...lines) {
  console.error(lines.join('\n'));
  process.exit(status);
}

function readCommandLine() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { to: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    });
  } catch (error) {
    return fail(129, `error: ${error.message.replace(/\. To specify.*/s, '')}`, USAGE);
  }
}

function fullNames(words) {
  const hint = `hint: choose from ${[...PACKAGES.keys()].map((name) => name.slice(SCOPE.length)).join(', ')}`;
  if (words.length === 0) fail(129, 'error: missing <package>', hint, USAGE);
  return words.map((word) => {
    const name = word.startsWith(SCOPE) ? word : SCOPE + word;
    return PACKAGES.has(name) ? name : fail(129, `error: there is no package '${word}'`, hint);
  });
}

async function packAll(folder) {
  const filters = [...PACKAGES.keys()].map((name) => `--filter=${name}`);
  try {
    mkdirSync(folder, { recursive: true });
    await execa('pnpm', [...filters, 'pack', '--pack-destination', folder], { cwd: checkout, all: true });
  } catch (error) {
    const hint = 'hint: run this as `pnpm pack:packages`, with a --to folder that you can write to';
    fail(1, `error: cannot pack into '${folder}': ${error.all || error.message}`, hint);
  }
}

const quoteForShell = (word) => (/^[\w@./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

const { values, positionals } = readCommandLine();
if (values.help) {
  console.log(USAGE);
} else {
  const packages = withDependencies(fullNames(positionals));
  // pnpm starts a script at the top of the checkout, and says in INIT_CWD where the user is.
  const folder = resolve(process.env.INIT_CWD ?? '.', values.to ?? join(checkout, 'tarballs'));
  await packAll(folder);
  console.log(['npm', 'install', ...packages.map(({ tarball }) => quoteForShell(join(folder, tarball)))].join(' '));
}
