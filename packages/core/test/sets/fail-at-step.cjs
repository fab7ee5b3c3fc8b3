// Preloaded into Node: at the Nth change on the disk, kills the whole process group, or fails as a full disk does.
const fs = require('node:fs');

const [how, step] = process.env.FAIL_AT_STEP.split(' ');
let stepsLeft = Number(step);
let hasBegun = false;

for (const name of ['mkdirSync', 'writeFileSync', 'renameSync']) {
  const original = fs[name];
  fs[name] = function (...args) {
    hasBegun ||= /sets(\.ini)?\.lock/.test(String(args[0]));
    if (hasBegun && stepsLeft-- === 0) {
      if (how === 'kill') process.kill(0, 'SIGKILL');
      throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC', syscall: 'write' });
    }
    return original.apply(this, args);
  };
}
require('node:module').syncBuiltinESMExports();
