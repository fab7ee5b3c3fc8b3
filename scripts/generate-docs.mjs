// Writes the pages of docs/ that are generated from tables. With --check it fails if one is stale, and writes nothing.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { loadCommands } from '../apps/cli/dist/help/catalogue.js';
import { reference } from '../apps/cli/dist/help/reference.js';
import { withConfigTables } from './config-tables.mjs';

const docs = new URL('../docs/', import.meta.url);
const PAGES = {
  'commands.md': reference(await loadCommands()),
  'builtins.md': withConfigTables(readFileSync(new URL('builtins.md', docs), 'utf8')),
  'config.md': withConfigTables(readFileSync(new URL('config.md', docs), 'utf8')),
  'init.md': withConfigTables(readFileSync(new URL('init.md', docs), 'utf8')),
};

for (const [name, text] of Object.entries(PAGES)) {
  const page = new URL(name, docs);
  if (!process.argv.includes('--check')) {
    writeFileSync(page, text);
  } else if (!existsSync(page) || readFileSync(page, 'utf8') !== text) {
    console.error(`error: docs/${name} is stale\nhint: run \`pnpm run docs\``);
    process.exitCode = 1;
  }
}
