import { chmodSync, chownSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';

/** Replaces the content of a file in one step, so that a kill or a full disk leaves the old content whole. */
export function replaceContent(path: string | Buffer, bytes: string): void {
  const { mode, uid, gid } = statSync(path);
  const name = Buffer.from(path);
  const draft = Buffer.concat([name.subarray(0, name.lastIndexOf('/')), Buffer.from(`/.hookline-fix-${process.pid}`)]);
  try {
    writeFileSync(draft, bytes, { encoding: 'latin1', mode: 0o600, flag: 'wx' });
    if (process.geteuid?.() === 0) chownSync(draft, uid, gid);
    chmodSync(draft, mode);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
