// A machine that has Node, npm and Git but neither pnpm nor hookline. It shares only caches and registry settings.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { execa } from 'execa';
import { checkout, manifest } from '../checkout.mjs';
import { makeUser, scratchFolder } from '../scratch.mjs';

const HIDDEN = ['pnpm', 'pnpx', ...Object.keys(manifest.bin)];
const SHARED = /^(npm_config_(.*registry|\/\/.*|cafile)|(https?|no)_proxy|NODE_EXTRA_CA_CERTS|SSL_CERT_\w+|TMPDIR)$/i;

export const root = scratchFolder('packages');

/** How to start pnpm on such a machine. */
export const PNPM = ['npx', '-y', manifest.packageManager];

/** A folder of PATH, or a copy of it without the hidden programs. */
function withoutHidden(folder, index) {
  if (!HIDDEN.some((name) => existsSync(join(folder, name)))) return folder;
  const copy = join(root, `path-${index}`);
  mkdirSync(copy);
  for (const name of readdirSync(folder))
    if (!HIDDEN.includes(name)) symlinkSync(resolve(folder, name), join(copy, name));
  return copy;
}

const ask = async ([file, ...args]) => (await execa(file, args, { cwd: checkout })).stdout;
// This also has npx fetch pnpm once, before several checks want it at the same moment.
const [cache, userconfig, store] = await Promise.all([
  ask(['npm', 'config', 'get', 'cache']),
  ask(['npm', 'config', 'get', 'userconfig']),
  ask([...PNPM, 'store', 'path']),
]);

const path = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.endsWith('node_modules/.bin'))
  .map(withoutHidden);

/** A new user with an npm prefix of their own, and these variables; `PATH` is added to. `run` takes a folder below theirs, and throws if the command fails. */
export function newUser(name, { PATH: more, ...variables } = {}) {
  const folder = join(root, name);
  const prefix = join(folder, 'prefix');
  mkdirSync(join(prefix, 'lib'), { recursive: true });
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([variable]) => SHARED.test(variable))),
    ...makeUser(folder),
    PATH: [join(prefix, 'bin'), ...(more ? [more] : []), ...path].join(delimiter),
    npm_config_prefix: prefix,
    npm_config_cache: cache,
    npm_config_userconfig: userconfig,
    npm_config_store_dir: dirname(store),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    ...variables,
  };
  const run = (cwd, file, ...args) =>
    execa(file, args, { cwd: resolve(folder, cwd), env, extendEnv: false, stdin: 'ignore', all: true });
  return { folder, prefix, run };
}
