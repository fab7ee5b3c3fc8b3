// Builds the commands when a package manager packs this checkout or installs it from a Git URL, with or without pnpm.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

/**
 * npm hands its whole configuration down, and `global`, `prefix`, `omit` or `dry-run` would send a nested install
 * astray. Only the settings that say how to reach the registry, and where to cache, are passed on.
 */
const PASSED_ON = /registry|^npm_config_\/\/|auth|proxy|ssl|cert|_ca$|cafile|_key$|config$|cache|store|offline|fetch/i;

// npm runs only `prepare` for a Git URL. pnpm runs `prepare` on every install, but `prepack` whenever it needs a build.
const buildsOn = basename(process.env.npm_execpath ?? '').startsWith('pnpm') ? 'prepack' : 'prepare';

if (process.env.npm_lifecycle_event === buildsOn) {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name) || PASSED_ON.test(name)),
  );
  // Without scripts this install cannot come back here. It may have to replace a node_modules that npm has made.
  const install = 'pnpm install --frozen-lockfile --prod=false --ignore-scripts --config.confirmModulesPurge=false';
  // stdout is for the answer of `npm pack`.
  const { status, error } = spawnSync('npx', ['-y', '-p', packageManager, '-c', `${install} && pnpm build`], {
    env,
    stdio: ['ignore', 2, 2],
  });
  if (error) console.error(`error: cannot start npx: ${error.message}\nhint: install npm, which comes with Node`);
  process.exitCode = status ?? 1;
}
