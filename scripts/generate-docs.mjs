// Writes the pages of docs/ that are generated from tables. With --check it fails if one is stale, and writes nothing.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { loadCommands } from '../apps/cli/dist/help/catalogue.js';
import { reference } from '../apps/cli/dist/help/reference.js';

const PAGES = { 'commands.md': reference(await loadCommands()) };

const docs = new URL('../docs/', import.meta.url);
for (const [name, text] of Object.entries(PAGES)) {
  const page = new URL(name, docs);
  if (!process.argv.includes('--check')) {
    mkdirSync(docs, { recursive: true });
    writeFileSync(page, text);
  } else if (!existsSync(page) || readFileSync(page, 'utf8') !== text) {
    console.error(`error: docs/${name} is stale\nhint: run \`pnpm run docs\``);
    process.exitCode = 1;
  }
}
