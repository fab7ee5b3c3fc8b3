// Says where, and with what, the figures were measured.
import { realpathSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, release, totalmem, type } from 'node:os';
import { manifest } from '../scripts/checkout.mjs';
import { createRepo } from './repo.mjs';
import { newGit } from './tools/config.mjs';
import { VERSIONS } from './tools/programs.mjs';

const gitVersion = (root, tool) => createRepo(root, tool).git('version').trim().replace('git version ', '');

/** A Markdown list. */
export function describeMachine(root) {
  const processor = `${cpus()[0]?.model.trim()}, ${availableParallelism()} CPUs`;
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  const gits = `Git ${gitVersion(root)}${newGit ? `, and ${gitVersion(root, newGit)} as "new Git"` : ''}`;
  return [
    `- Machine: ${processor}, ${memory}, ${type()} ${release()} on ${process.arch}; load ${loadavg()[0].toFixed(1)} at the start`,
    `- ${gits}; Node ${process.versions.node}; \`sh\` is ${realpathSync('/bin/sh')}`,
    `- hookline ${manifest.version}, ${VERSIONS.join(', ')}`,
  ].join('\n');
}
