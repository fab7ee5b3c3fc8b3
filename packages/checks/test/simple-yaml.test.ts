import { readFileSync } from 'node:fs';
import { checkout } from '@hookline/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSimpleYaml } from '../src/checks/simple-yaml.ts';
import { findProblems } from '../src/parsers/yaml.ts';

const SAMPLE = `# A comment
name: test
'on': [push, "pull request"]
jobs:
  a:
    env: {one: ^1 || >=2, two: '2'}
    steps:
    - uses: some/action@v4 # why
      with:
        url: https://example.com/#top
    -
      run: |
        make: all

          make test
    - --flag
  b:
    - >-
      folded
---
- a: 1
  b:
`;

test('a usual file and a lock file need no parser', () => {
  expect(isSimpleYaml(SAMPLE)).toBe(true);
  expect(isSimpleYaml(readFileSync(`${checkout}/pnpm-lock.yaml`, 'utf8'))).toBe(true);
});

const PIECES = [
  ...' \n\t\r:-#\'"[]{},|>&*!?%@`\\a.\u00a0\u2028',
  '',
  '  ',
  ': ',
  '- ',
  ' #',
  '\n  ',
  'a: ',
  '---',
  '...',
  'one: 1, ',
];
const edit = fc.tuple(fc.nat(SAMPLE.length), fc.nat(3), fc.constantFrom(...PIECES));
const damaged = fc
  .array(edit, { minLength: 1, maxLength: 3 })
  .map((edits) =>
    edits.reduce((text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length), SAMPLE),
  );

const line = fc.tuple(
  fc.constantFrom('', '', ' ', '  ', '  ', '    '),
  fc.constantFrom(
    'a:',
    'b:',
    '"a": 1',
    'c: 1',
    '-',
    '- 1',
    '- a:',
    '- b: 1',
    'd: |',
    '- |',
    '- e: >',
    '# c',
    '',
    'x',
    '---',
  ),
);
const stacked = fc.array(line, { maxLength: 6 }).map((lines) => lines.map((parts) => parts.join('')).join('\n'));

test.for([
  ['a damaged file', damaged],
  ['lines at any indents', stacked],
])('what passes without the parser passes the parser too: %s', ([, texts]) => {
  const passed = fc.sample(texts, { seed: 21, numRuns: 3000 }).filter(isSimpleYaml);
  expect(passed.length).toBeGreaterThan(300);
  expect(passed.filter((text) => findProblems(text, 'a.yml').length > 0)).toEqual([]);
});
