#!/usr/bin/env node
// Starts the bundle `<name>.code.js` beside this file. Compiling it takes longer than Node's own start, so the build
// leaves V8's compiled form there too. Any other release of Node finds none, and compiles as usual.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const name = __filename.slice(0, -'.cjs'.length);
const filename = `${name}.code.js`;
const cacheFile = `${name}.${process.version}-${process.platform}-${process.arch}.cache`;

function readCache() {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

// The build has left only ASCII, and this is the quickest way to decode it.
const script = new Script(readFileSync(filename).toString('latin1'), { filename, cachedData: readCache() });
module.exports = { script, cacheFile };
script.runInThisContext()(require, __dirname, __filename);
