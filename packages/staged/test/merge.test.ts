import fc from 'fast-check';
import { expect, test } from 'vitest';
import { merge } from '../src/merge/merge.ts';

const bytes = (text) => Buffer.from(text.replaceAll('|', '\n'), 'latin1');
const merged = (...texts) => {
  const result = merge(...texts.map(bytes));
  return [result.bytes.toString('latin1').replaceAll('\n', '|'), result.complete];
};

test.for([
  ['adjacent lines', 'a|b|', 'a|mine|', 'A|b|', 'A|mine|', true],
  ['an insertion among fixed lines', 'a|b|', 'a|mine|b|', 'x|y|', 'x|mine|y|', true],
  ['lines added above an insertion', 'a|b|c|', 'a|b|mine|c|', 'h|h|a|b|c|', 'h|h|a|b|mine|c|', true],
  ['a header, and every line fixed', 'a|b|', 'a|mine|b|', 'h|A;|B;|', 'h|A;|mine|B;|', true],
  [
    'an insertion in reformatted code',
    'if(p){q}|z=n=>n|r|}|',
    'if(p){q}|z=n=>n|mine|r|}|',
    'if (p) {|q;|}|z = (n) => n;|r;|}|',
    'if (p) {|q;|}|z = (n) => n;|mine|r;|}|',
    true,
  ],
  ['both insert at the top', 'a|', 'mine|a|', 'h|a|', 'h|mine|a|', true],
  ['both insert at the end', 'a|', 'a|mine|', 'a|foot|', 'a|mine|foot|', true],
  ['the edit already has the fix', 'a|b|', 'h|mine|a|b|', 'h|a|B|', 'h|mine|a|B|', true],
  ['the edit has a line like the fix', 'a|b|', 'a|x||y|b|', 'a||b|', 'a||x||y|b|', true],
  ['the same line', 'a|b|c|', 'a|mine|c|', 'A|B|C|', 'A|mine|C|', false],
  ['a fixed line that was deleted', 'a|b|c|', 'a|c|', 'A|B|C|', 'A|C|', false],
  ['an edited line that the fix moves', 'b|c|a|', 'b|c|a2|', 'a|b|c|', 'b|c|a2|', false],
  ['a rewrapped paragraph', 'a b|c|', 'a b|c d|', 'a|b c|', 'a b|c d|', false],
  ['a bracket that would lose its partner', 'if|x|y|', 'if z|x|y|', 'if {|x|}|y|', 'if z|x|y|', false],
  ['a final newline from the fix', 'a|b', 'a|b|mine', 'A|b|', 'A|b|mine|', true],
  ['a final newline removed by the edit', 'a|b|', 'a|b', 'A|b|', 'A|b', true],
  ['a checkout with CRLF, edited with LF', 'a\r|b\r|', 'a|b|mine|', 'A\r|b\r|', 'A|b|mine|', true],
  ['a fix of the line ends', 'a\r|', 'a\r|mine\r|', 'a|', 'a|mine|', true],
  ['mixed line ends', 'a\r|b\r|', 'a\r|b\r|mine|', 'A\r|b\r|', 'A\r|b\r|mine|', true],
  ['bytes that are not UTF-8', 'a|\xe9|', 'a|\xe9|\xff|', 'A|\xe9|', 'A|\xe9|\xff|', true],
  ['an empty file', '', 'mine|', 'h|', 'mine|h|', true],
  ['a binary file', 'a|\0|b|', 'a|\0|mine|', 'A|\0|b|', 'a|\0|mine|', false],
])('%s', ([, base, edited, other, expected, complete]) => {
  expect(merged(base, edited, other)).toEqual([expected, complete]);
});

const steps = fc.array(fc.constantFrom('keep', 'keep', 'keep', 'change', 'insert', 'delete'), {
  minLength: 12,
  maxLength: 12,
});
const BASE = Array.from({ length: 12 }, (_, at) => `line${at}`);
const edit = (plan, who) =>
  BASE.flatMap(
    (line, at) => ({ keep: [line], change: [`${who}${at}`], insert: [`${who}${at}`, line], delete: [] })[plan[at]],
  );
const text = (lines) => lines.map((line) => `${line}|`).join('');

test('every edit survives any fix, once and in order, and a complete merge has every fix', () => {
  const property = fc.property(steps, steps, (myPlan, fixPlan) => {
    const [mine, fixed] = [edit(myPlan, 'mine'), edit(fixPlan, 'fix')];
    const [result, complete] = merged(text(BASE), text(mine), text(fixed));
    const lines = result.split('|');
    const from = (who, all) => all.filter((line) => line.startsWith(who));
    expect(from('mine', lines)).toEqual(from('mine', mine));
    expect(mine).toEqual(expect.arrayContaining(from('line', lines)));
    if (!complete) return;
    expect(from('fix', lines)).toEqual(from('fix', fixed));
    expect(from('line', lines)).toEqual(BASE.filter((line) => mine.includes(line) && fixed.includes(line)));
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

test('a long file that is reformatted throughout merges, and one that is shuffled keeps the edits', () => {
  const base = Array.from({ length: 50_000 }, (_, at) => `call(${at})`);
  const fix = (lines) => lines.map((line) => `  ${line};`);
  expect(merged(text(base), text([...base, 'mine']), text(fix(base)))).toEqual([text([...fix(base), 'mine']), true]);
  expect(merged(text(base), text([...base, 'mine']), text(base.toReversed()))).toEqual([
    text([...base, 'mine']),
    false,
  ]);
});
