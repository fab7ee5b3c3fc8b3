import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { findingsIn, latin1, utf16 } from './checking.ts';

// biome-ignore format: a table reads best with one row a line
test.for([
  ['json', 'a.json', '{"a": {"a": 1}, "b": [{"a": 1e999}, {"a": 2}], "//": 1, "//": 2}'],
  ['json', 'a.jsonc', '// only a comment'],
  ['json', 'web/tsconfig.app.json', '{ /* why */ "a": [1,], }'],
  ['json', '.vscode/settings.json', '{ // why\n}'],
  ['yaml', 'a.yml', ''],
  ['yaml', 'a.yml', 'a: 1\rb: 2\r'],
  ['yaml', 'a.yml', 'a: !Ref b\n---\na: !!python/name:x.y ""\n'],
  ['yaml', 'a.yml', 'a: &a {x: 1}\nb: &b {y: 1}\nc:\n  <<: *a\n  <<: *b\n3.1: a\n3.10: b\n'],
  ['yaml', 'chart/templates/a.yaml', '{{- if .Values.a }}\na: 1\n{{- end }}\n'],
  ['toml', 'a.toml', 'a = 9223372036854775807\nb = [1, "two"]\n'],
  ['xml', 'a.xml', '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'],
  ['xml', 'a.xml', '<?xml version="1.0" encoding="utf-16"?><a>é</a>'],
  ['xml', 'a.xml', latin1('<?xml version="1.0" encoding="ISO-8859-1"?><a>\xe9</a>')],
])('%s passes %s with %j', async ([check, path, content], { repo }) => {
  expect(await findingsIn(repo, check, path, content)).toEqual([]);
});

// biome-ignore format: a table reads best with one row a line
test.for([
  ['json', 'a.json', '', '1: the file is empty'],
  ['json', 'a.json', '{\n“a”: 1}', '2: bad JSON: invalid symbol; the line has curly quotes'],
  ['json', 'a.json', '```json\n{}\n```', '1: bad JSON: invalid symbol; the line has a Markdown code fence'],
  ['toml', 'a.toml', 'a =\u00a01', '1: bad TOML: invalid value; the line has an invisible character'],
  ['yaml', 'a.yml', 'a: 1\n{{ b "{{ .c }}" }}\nd: 1\n', '2: bad YAML: Missing , or : between flow map items; the line has template syntax'],
  ['json', 'a.json', '{\n"a": 1,\n"\\u0061": 2}', '3: duplicate key "a"'],
  ['json', 'package.json', '{\n// why\n}', '2: JSON has no comments'],
  ['json', 'a.json', '[\n1,\n]', '2: bad JSON: trailing comma'],
  ['json', 'a.json', '{}\n{}', '2: bad JSON: text after the end'],
  ['json', 'a.json', '["a\tb"]', '1: bad JSON: invalid character'],
  ['json', 'a.json', '[01]', '1: bad JSON'],
  ['json', 'tsconfig.json', '{"a": 1\n"b": 2}', '2: bad JSON: comma expected'],
  ['json', 'tsconfig.json', '{"a": 1, "a": 2}', '1: duplicate key "a"'],
  ['json', 'a.json', latin1('["\xe9"]'), ' not valid UTF-8'],
  ['yaml', 'a.yml', 'a: 1\n---\nb: 1\n"b": 2\n', '4: duplicate key "b"'],
  ['yaml', 'a.yml', 'a:\n\tb: 1\n', '2: bad YAML: Tabs'],
  ['yaml', 'a.yml', 'a: 1\nb: *c\n', '2: an alias without an anchor'],
  ['yaml', 'templates/a.yml', 'a: b: c\n', '1: bad YAML'],
  ['toml', 'a.toml', 'a = 1\na = 2\n', '2: bad TOML'],
  ['toml', 'a.toml', utf16('a = 1'), ' not valid UTF-8'],
  ['xml', 'a.xml', '<a>\n<b></a>', '2: bad XML: Missing end tag'],
  ['xml', 'a.xml', '<a>&nbsp;</a>', '1: bad XML'],
])('%s refuses %s with %j', async ([check, path, content, start], { repo }) => {
  expect(await findingsIn(repo, check, path, content)).toEqual([expect.stringContaining(`${path}:${start}`)]);
});

const SAMPLES = {
  json: '{\n"é": 1\n}\n',
  yaml: 'é: 1\nb: |\n  c\n',
  toml: '"é" = 1\nb = """\nc"""\n',
  xml: '<a>\né</a>\n',
};

test.for(Object.keys(SAMPLES))('%s reads a file as Windows saves it', async (check, { repo }) => {
  const crlf = SAMPLES[check].replaceAll('\n', '\r\n');
  const wide = check === 'toml' ? [] : [utf16(crlf), utf16(crlf).swap16()];
  for (const content of [crlf, `\ufeff${crlf}`, crlf.trimEnd(), ...wide]) {
    expect(await findingsIn(repo, check, 'a', content)).toEqual([]);
  }
});

test.for([
  ['json', '['.repeat(1e6)],
  ['yaml', '['.repeat(1e6)],
  ['yaml', '- '.repeat(1e6)],
  ['toml', `a = ${'['.repeat(1e6)}`],
  ['xml', '<a>'.repeat(1e6)],
])('%s says so when a file is nested too deeply (%#)', async ([check, content], { repo }) => {
  expect(await findingsIn(repo, check, 'a', content)).toEqual([expect.stringContaining('a: nested too deeply')]);
});

test.for(Object.keys(SAMPLES))('%s does not quote the text that it refuses', async (check, { repo }) => {
  const found = await findingsIn(repo, check, 'a', '"key": "SECRET" SECRET\n  = ] |SECRET\n');
  expect(found).toHaveLength(1);
  expect(found[0]).not.toContain('SECRET');
});
