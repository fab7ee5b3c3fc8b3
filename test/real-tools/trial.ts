import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect } from 'vitest';
import { install } from '../../packages/testing/install.ts';

/** No tool reports home or looks for updates. */
const OFFLINE = {
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  MISE_OFFLINE: '1',
  MISE_USE_VERSIONS_HOST: '0',
  MISE_DISABLE_UPDATE_WARNING: '1',
  GOTOOLCHAIN: 'local',
  GOPROXY: 'off',
  CARGO_NET_OFFLINE: 'true',
  PIP_NO_INDEX: '1',
  PIP_DISABLE_PIP_VERSION_CHECK: '1',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
  NO_COLOR: '1',
};

export const sh = (repo, script) => repo.run('sh', ['-ec', script], { reject: true });

/** Writes a project's files, and leaves the copy at its default location. */
export function project(repo, files) {
  Object.assign(repo.env, OFFLINE);
  delete repo.env.XDG_CACHE_HOME;
  for (const [path, text] of Object.entries(files)) {
    repo.write(path, typeof text === 'string' ? text : JSON.stringify(text));
  }
}

/** The mode, time and checksum of everything in a work tree. */
function describeFiles(folder, found = new Set()) {
  for (const name of readdirSync(folder).filter((one) => one !== '.git')) {
    const path = join(folder, name);
    const stats = lstatSync(path);
    found.add(`${path} ${stats.mode} ${stats.mtimeMs} ${stats.isFile() ? crc32(readFileSync(path)) : ''}`);
    if (stats.isDirectory()) describeFiles(path, found);
  }
  return found;
}

/**
 * Shows that a command passes in the copy, that its second run there is warm, that it refuses a staged error which is
 * mended on disk, and that it leaves the user's files alone. It runs by hand first, so its output and caches are there.
 */
export async function trial(repo, { command, error: [path, broken, message], isWarm }) {
  await repo.git('add', '-A');
  await repo.commit();
  await sh(repo, command);
  const sound = repo.read(path);
  repo.write(path, broken);
  const brokenId = (await repo.git('hash-object', '-w', path)).stdout;
  repo.write(path, sound);
  await sh(repo, command);

  // The inode and change time of a source show whether the copy was made again.
  const script = `echo "copy: $PWD $(ls -i ${path}) $(node -p 'fs.statSync("${path}").ctimeMs')"; ${command}`;
  const program = repo.sandbox.home.program('hook', script);
  await repo.hookcmd('tool', {
    event: 'pre-commit',
    command: program,
    view: 'tracked',
    files: '*.txt',
    passFiles: false,
    alwaysRun: true,
  });
  await install(repo);
  repo.write('notes.txt', 'A stray note sends the hook to the copy.');
  const before = describeFiles(repo.dir);
  const copyOf = ({ stderr }) => /^copy: (.*)/m.exec(stderr)?.[1];

  const first = await repo.commit();
  expect(first.exitCode, first.stderr).toBe(0);
  expect(copyOf(first)).toContain(repo.env.HOME);

  const second = await repo.commit();
  expect(second.exitCode, second.stderr).toBe(0);
  expect(copyOf(second)).toBe(copyOf(first));
  if (isWarm) expect(first.stderr).not.toMatch(isWarm);
  if (isWarm) expect(second.stderr).toMatch(isWarm);

  await repo.git('update-index', '--cacheinfo', `100644,${brokenId},${path}`);
  const refused = await repo.commit();
  expect(refused.stderr).toMatch(message);
  expect(refused.exitCode).not.toBe(0);

  const after = describeFiles(repo.dir);
  expect([...after].filter((line) => !before.has(line))).toEqual([]);
  expect(after.size).toBe(before.size);
}
