import { writeFileSync } from 'node:fs';
import { git, type Repository } from '@hookline/git';
import { readContent } from '../content.ts';

/**
 * Takes back the CRLF that a checkout gave a stand-in, as under `core.autocrlf`, if the user's file has LF like the
 * blob. A hook would otherwise judge line ends that neither has, and no fix would merge with the user's edits.
 */
export async function matchLineEnds(
  repository: Repository,
  blob: string,
  standIn: string,
  target: string,
): Promise<void> {
  const staged = readContent(standIn);
  if (staged?.kind !== 'file' || !staged.bytes.includes('\r\n')) return;
  const current = readContent(target);
  if (current?.kind !== 'file' || current.bytes.includes('\r\n')) return;
  const { bytes } = await git(repository, ['cat-file', 'blob', blob], { brief: true });
  // A filter may have changed more than the line ends.
  if (bytes.toString('latin1') === staged.bytes.toString('latin1').replaceAll('\r\n', '\n'))
    writeFileSync(standIn, bytes);
}
