import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const folder = join(import.meta.dirname, '..');
const read = (path) => readFileSync(join(folder, path), 'utf8');
const namesIn = (text) => [...new Set(text.match(/\bhl_\w+/g))];
const stated = read('shell/variables.sh');

test('each variable of the runtime is local, or is stated in variables.sh', () => {
  const parts = readdirSync(join(folder, 'shell')).filter((name) => name.endsWith('.sh'));
  const code = parts.map((name) => read(`shell/${name}`).replace(/^ *#.*/gm, '')).join('');
  const declared = namesIn([stated, ...code.match(/^ *(local .*|hl_\w+\(\))/gm)].join('\n'));
  expect(namesIn(code).filter((name) => !declared.includes(name))).toEqual([]);
});

test('a plan uses only the names that variables.sh states for it', () => {
  const compiler = readdirSync(join(folder, 'src/compile')).map((name) => read(`src/compile/${name}`));
  const allowed = namesIn(/^# A plan defines:.*?^#$/ms.exec(stated)[0]);
  expect(namesIn(compiler.join('')).filter((name) => !allowed.includes(name))).toEqual([]);
});
