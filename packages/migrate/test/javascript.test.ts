import { expect, test } from 'vitest';
import { readLiteral } from '../src/setups/javascript.ts';

test.for([
  "module.exports = { '*.js': ['a', 'b'] }",
  "#!/usr/bin/env node\n'use strict';\n/** @type {Config} */\nmodule.exports = ({ '*.js': [`a`, '\\x62',], });;",
  "const config = { '*.js': ['a', 'b'] };\nexport default config;",
  "const config = { '*.js': ['a', 'b'] };\nexport { config as default };",
  "const type = 'js', first = ['a'], all = { [`*.${type}`]: [...first, '' + 'b'] };\nexport default { ...all };",
  "import { defineConfig } from 'lint-staged/config';\nexport default defineConfig({ '*.js': ['a', 'b'] });",
])('%j is plain data', (text) => expect(readLiteral(text)).toEqual({ '*.js': ['a', 'b'] }));

test.for([
  ["export default {\n'*.js': () => 'a' }", 'line 2 has a function'],
  ["export default { get '*.js'() { return 'a'; } }", 'has a function'],
  ["const config = { '*.js': 'a' };\nconfig['*.ts'] = 'b';\nexport default config;", 'line 2 is not plain data'],
  ["module.exports = { '*.js': 'a' };\nif (process.env.CI) module.exports = {};", 'line 2 is not plain data'],
  ["module.exports = require('shared');", 'is not plain data'],
  ["export { default } from 'shared';", 'line 1 is not plain data'],
  ["import base from 'shared';\nexport default { ...base };", 'line 1 is not plain data'],
  ["export default { '*.js': process.env.LINT };", 'is not plain data'],
  ["export default defineConfig({ '*.js': 'a' });", 'is not plain data'],
  ["export default { '*.js': 'a' } satisfies Config;", 'cannot be parsed as JavaScript'],
  ['const config = {};', 'exports nothing'],
])('%j is refused: %s', ([text, why]) => expect(() => readLiteral(text)).toThrow(why));
