// mise trusts a config file by its path, so it would refuse every config file of a copy.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { homeFolder } from '../cache-folder.ts';
import { fsPath, type RawPath, text } from './raw-path.ts';
import type { Roots } from './relocate.ts';

/** A config or task file of mise. The group is the folder by which mise records its trust. */
const MISE_FILE = /^(.*?)(?:^|\/)(?:\.config\/)?(?:\.?mise(?:\.[^/]+)?\.toml|\.?mise\/.+\.toml|\.tool-versions)$/;
const TIMEOUT_MS = 5000;

function hasSameText({ user, copy }: Roots, path: RawPath): boolean {
  try {
    return readFileSync(fsPath(`${user}/${path}`)).equals(readFileSync(fsPath(`${copy}/${path}`)));
  } catch {
    return false;
  }
}

/** Asks mise, if it is installed. This command runs nothing of the config. */
function isTrusted(folder: string, env: GitContext['env']): boolean {
  const home = homeFolder(env);
  const PATH = [env.PATH, join(home, '.local/bin')].filter(Boolean).join(delimiter);
  const options = { cwd: folder, env: { ...env, PATH, NO_COLOR: '1' }, encoding: 'utf8', timeout: TIMEOUT_MS } as const;
  const lines = (spawnSync('mise', ['trust', '--show'], options).stdout ?? '').split('\n');
  return lines.some((line) => line.replace(/^~/, () => home) === `${folder}: trusted`);
}

/** The variable that makes mise trust those of the copy's files whose text it trusts in the work tree. */
export function miseTrust(roots: Roots, files: Iterable<RawPath>, env: GitContext['env']): GitContext['env'] {
  const answers = new Map<string, boolean>();
  const trusted: string[] = [];
  for (const path of files) {
    const owner = path.endsWith('.toml') || path.endsWith('.tool-versions') ? MISE_FILE.exec(path)?.[1] : undefined;
    if (owner === undefined || !hasSameText(roots, path)) continue;
    const folder = join(text(roots.user), text(owner));
    answers.set(folder, answers.get(folder) ?? isTrusted(folder, env));
    if (answers.get(folder)) trusted.push(text(`${roots.copy}/${path}`));
  }
  if (trusted.length === 0) return {};
  return { MISE_TRUSTED_CONFIG_PATHS: [env.MISE_TRUSTED_CONFIG_PATHS, ...trusted].filter(Boolean).join(delimiter) };
}
