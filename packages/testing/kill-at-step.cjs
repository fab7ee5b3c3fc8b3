// Preloaded into Node: kills the whole process group just before the run's Nth step, counted from the moment that
// it first touches a backup or a copy. A step is a change on the disk, or the start of a process. The Git directories of
// a copy are made anew for each run, so what is written inside them is no step.
const childProcess = require('node:child_process');
const fs = require('node:fs');

let stepsLeft = Number(process.env.KILL_AT_STEP);
let counting = false;

function countCalls(owner, name, isStep = () => true) {
  const original = owner[name];
  owner[name] = function (...args) {
    const path = name === 'spawn' ? '' : String(args[0]);
    counting ||= /hookline-backup|copies-2/.test(path);
    if (counting && !/copies-2\/.*\/\.?git\//.test(path) && isStep(...args) && stepsLeft-- === 0)
      process.kill(0, 'SIGKILL');
    return original.apply(this, args);
  };
}

for (const name of ['linkSync', 'symlinkSync', 'renameSync', 'writeFileSync', 'chmodSync']) countCalls(fs, name);
for (const name of ['mkdtempSync', 'rmdirSync']) countCalls(fs, name, (path) => String(path).includes('copies-2'));
for (const name of ['rmSync', 'unlinkSync']) countCalls(fs, name, (path) => fs.existsSync(path));
countCalls(fs, 'mkdirSync', (path) => !fs.existsSync(path));
countCalls(childProcess.ChildProcess.prototype, 'spawn');
require('node:module').syncBuiltinESMExports();
