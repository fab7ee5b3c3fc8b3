// Preloaded into Node: kills the whole process group just before the run's Nth step, counted from the moment that
// it first touches a backup. A step is a change on the disk, or the start of a process.
const childProcess = require('node:child_process');
const fs = require('node:fs');

let stepsLeft = Number(process.env.KILL_AT_STEP);
let counting = false;

function countCalls(owner, name, isStep = () => true) {
  const original = owner[name];
  owner[name] = function (...args) {
    counting ||= typeof args[0] === 'string' && args[0].includes('hookline-backup');
    if (counting && isStep(...args) && stepsLeft-- === 0) process.kill(0, 'SIGKILL');
    return original.apply(this, args);
  };
}

for (const name of ['linkSync', 'symlinkSync', 'renameSync', 'writeFileSync', 'chmodSync']) countCalls(fs, name);
countCalls(fs, 'rmSync', (path) => fs.existsSync(path));
countCalls(fs, 'mkdirSync', (path) => !fs.existsSync(path));
countCalls(childProcess.ChildProcess.prototype, 'spawn');
require('node:module').syncBuiltinESMExports();
