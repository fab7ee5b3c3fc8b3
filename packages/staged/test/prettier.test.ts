import { checkout, test } from '@hookline/testing';
import { install, show, stage, write } from '@hookline/testing/fixing';
import fc from 'fast-check';
import { format } from 'prettier';
import { expect } from 'vitest';

const STYLES = [
  {},
  { semi: false, singleQuote: true },
  { useTabs: true, printWidth: 40 },
  { tabWidth: 4, printWidth: 120 },
];

/** Statements, tidy and untidy, whose lines Prettier joins, splits, indents or leaves alone. */
const STATEMENTS = [
  (n) => [`log("tidy ${n}");`],
  (n) => [`log( 'spaced ${n}' )`, ''],
  (n) => ['if (ready)', '{', `log(${n});`, '}'],
  (n) => [`if (ready) { log(${n});`, `log(-${n}) }`],
  (n) => [`for (const item of items) {`, `        log(item, ${n});`, '}', '', ''],
  (n) => [`const list${n} = [`, '  1,', '  2,', '];'],
  (n) => [`function named${n}() {`, '  log(1);', '  log(2);', `  return ${n};`, '}'],
  (n) => [`log(${n}, ${'aRatherLongName, '.repeat(6)}last);`],
];

const EDITS = {
  insert: (line) => [line, 'mine();'],
  'insert an item': (line) => [line, '  99,'],
  change: (line) => [line.replace(/log|\d/, '$&0')],
  delete: () => [],
  wrap: (line) => ['if (mine) {', line, '}'],
};

const file = fc.record({
  statements: fc.array(fc.constantFrom(...STATEMENTS), { minLength: 3, maxLength: 7 }),
  edits: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Object.values(EDITS))), { minLength: 1, maxLength: 2 }),
});

/** One text for all ways to lay out the same program; undefined if it is none. */
const meaningOf = (text) =>
  format(text, { parser: 'babel', printWidth: 1000 }).then(
    (tidy) => tidy.replace(/\n+/g, '\n'),
    () => undefined,
  );

function versionsOf({ statements, edits }) {
  const staged = statements.flatMap((statement, at) => statement(at));
  const unstaged = edits.reduce(
    (lines, [place, edit]) => lines.flatMap((line, at) => (at === place % lines.length ? edit(line) : line)),
    staged,
  );
  return [staged, unstaged].map((lines) => `${lines.join('\n')}\n`);
}

test('Prettier fixes what is staged, and the work tree keeps its meaning', async ({ repo }) => {
  const cases = [];
  for (const [at, sample] of fc.sample(file, { seed: 11, numRuns: 240 }).entries()) {
    const [staged, unstaged] = versionsOf(sample);
    const [style, meaning] = [at % STYLES.length, await meaningOf(unstaged)];
    if (meaning) cases.push({ name: `style${style}/${at}.js`, options: STYLES[style], staged, unstaged, meaning });
  }
  for (const [at, options] of STYLES.entries()) repo.write(`style${at}/.prettierrc`, JSON.stringify(options));
  const command = `'${checkout}node_modules/.bin/prettier' --write --log-level=warn`;
  await repo.hookcmd('prettier', { event: 'pre-commit', command, files: '*.js', fix: true });
  await install(repo);
  await stage(repo, Object.fromEntries(cases.map(({ name, staged }) => [name, staged])));
  write(repo, Object.fromEntries(cases.map(({ name, unstaged }) => [name, unstaged])));
  expect((await repo.commit()).exitCode).toBe(0);
  for (const { name, options, staged, meaning } of cases) {
    expect(await show(repo, `HEAD:${name}`), name).toBe(await format(staged, { parser: 'babel', ...options }));
    expect(await meaningOf(repo.read(name)), name).toBe(meaning);
  }
  const merged = cases.filter(({ name, unstaged }) => repo.read(name) !== unstaged);
  expect(merged.length).toBeGreaterThan(10);
  expect(cases.length - merged.length).toBeGreaterThan(10);
});
