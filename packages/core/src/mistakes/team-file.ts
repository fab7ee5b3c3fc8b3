import { basename } from 'node:path';
import { teamFilePath } from '@hookline/config';
import { git } from '@hookline/git';
import { ownKeyFor } from '@hookline/model/internal';
import type { Setup } from '../setup/setup.ts';
import type { Mistake } from './mistake.ts';

/** Team files below the top of the work tree, where nothing reads them. */
export async function misplacedTeamFiles({ repository }: Setup): Promise<Mistake[]> {
  if (repository?.workTree === undefined) return [];
  const path = teamFilePath(repository.workTree);
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', `*/${basename(path)}`];
  const env = { GIT_LITERAL_PATHSPECS: undefined, GIT_GLOB_PATHSPECS: undefined, GIT_NOGLOB_PATHSPECS: undefined };
  const { stdout } = await git(repository, list, { env, accept: [128] });
  return [...new Set(stdout.split('\0').slice(0, -1))].map((file) => ({
    code: 'team-file-misplaced',
    message: `nothing reads ${file}: the team file counts only at the top of the work tree`,
    hint: `move its hooks into ${path}, each with \`dir = ${file.slice(0, file.lastIndexOf('/'))}\``,
  }));
}

/** Other managers' keys that make Git refuse the whole team file, as `stage_fixed = true` and `run: lint` do. */
export function unparsableKeys({ repository, files, sources }: Setup): Mistake[] {
  if (repository?.workTree === undefined || sources.team?.length) return [];
  const path = teamFilePath(repository.workTree);
  return (files.get(path)?.toString().split('\n') ?? []).flatMap((line, index): Mistake[] => {
    const [, key = '', sign] = /^\s*(\w+)\s*([=:])/.exec(line) ?? [];
    const ours = key.includes('_') || sign === ':' ? ownKeyFor(key) : undefined;
    if (ours === undefined) return [];
    const message = `\`${key}${sign === ':' ? sign : ''}\` is another manager's key (${path}, line ${index + 1})`;
    return [{ code: 'config-warning', message, hint: `write \`${ours.includes('=') ? ours : `${ours} = <value>`}\`` }];
  });
}
