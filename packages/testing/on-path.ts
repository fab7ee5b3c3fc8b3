import { mkdirSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { bins } from './sandbox.ts';

/** Links `hookline` and `git-hookline` into `prefix/bin`, as npm does, and puts that first on the sandbox's PATH. */
export function putOnPath(sandbox) {
  const prefix = sandbox.top.at('prefix');
  mkdirSync(prefix.path('bin'), { recursive: true });
  for (const name of ['hookline', 'git-hookline']) symlinkSync(bins.hookline, prefix.path('bin', name));
  sandbox.env.PATH = prefix.path('bin') + delimiter + sandbox.env.PATH;
  return prefix;
}
