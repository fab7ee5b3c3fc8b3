import { chmodSync, cpSync, lstatSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bins, checkout } from './sandbox.ts';

export const installer = (folder, ...args) => folder.run(process.execPath, [bins.install, ...args]);

/** Runs `hookline-install`, and throws if it fails. */
export const install = (folder, ...args) => folder.run(process.execPath, [bins.install, ...args], { reject: true });

/** Every path below a folder with its mode and bytes, or its link. */
export function snapshot(folder, found = {}, prefix = '') {
  for (const name of readdirSync(folder).sort()) {
    const path = join(folder, name);
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) found[prefix + name] = `-> ${readlinkSync(path)}`;
    else found[prefix + name] = `${stats.mode.toString(8)} ${stats.isFile() ? readFileSync(path, 'latin1') : ''}`;
    if (stats.isDirectory()) snapshot(path, found, `${prefix}${name}/`);
  }
  return found;
}

/** Has every later start of Node in the sandbox counted. The function gives the count since it was last called. */
export function countNodeStarts(sandbox) {
  const log = sandbox.top.write('node-starts', '');
  const preload = sandbox.top.write('count.cjs', `require('fs').appendFileSync(${JSON.stringify(log)}, '.');`);
  sandbox.env.NODE_OPTIONS = `--require ${JSON.stringify(preload)}`;
  return () => {
    const count = sandbox.top.read('node-starts').length;
    sandbox.top.write('node-starts', '');
    return count;
  };
}

/** A hookline of the test's own, which it may move or remove. Gives the path of `hookline-install`. */
export function copyHookline(folder, name) {
  cpSync(dirname(bins.install), folder.path(name, 'bundle'), { recursive: true });
  return folder.path(name, 'bundle/hookline-install.cjs');
}

/** Options that run a process as a user whom permissions bind, and who owns the sandbox. */
export async function unprivileged(sandbox, uid = 65534) {
  if (process.getuid() !== 0) return {};
  await sandbox.top.run('chown', ['-hR', `${uid}:${uid}`, sandbox.root], { reject: true });
  chmodSync(sandbox.root, 0o755);
  return { uid, gid: uid };
}

/** Links programs into a new folder, for a PATH that has them alone. */
export function pathWith(sandbox, name, programs) {
  sandbox.top.write(`${name}/.keep`, '');
  for (const [program, target] of Object.entries(programs)) symlinkSync(target, sandbox.top.path(name, program));
  return sandbox.top.path(name);
}

/** Where the real lefthook, prek and husky are. */
export const peers = join(checkout, 'bench/node_modules/.bin');

/** A bare repository that is `origin` to this one. */
export async function addRemote(repo, name = 'remote.git') {
  const remote = await repo.sandbox.init(name, '--bare');
  await repo.git('remote', 'add', 'origin', remote.dir);
  return remote;
}

/** Writes files and commits them. */
export async function commitFiles(repo, files, ...args) {
  for (const [path, text] of Object.entries(files)) repo.write(path, text);
  await repo.git('add', '-A');
  return repo.commit(args);
}
