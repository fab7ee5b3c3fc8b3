import { findRepository } from '@hookline/git';
import { Folder } from '@hookline/testing';
import { openCopy } from '../../src/internal.ts';

/** Writes the files, and commits all that is not ignored. */
export async function commitAll(repo, files = {}) {
  for (const [path, text] of Object.entries(files)) repo.write(path, text);
  await repo.git('add', '-A');
  await repo.commit(['--no-verify']);
}

/** Calls `action` with a copy as a folder in which to type commands. `source` is `staged`, `disk` or a commit. */
export async function inCopy(repo, source, action, options = {}) {
  const id = async (...args) => (await repo.run('git', args)).stdout || undefined;
  const isCommit = source !== 'staged' && source !== 'disk';
  const head = await id('rev-parse', '-q', '--verify', isCommit ? source : 'HEAD');
  const from = source === 'disk' ? source : { tree: isCommit ? head : await id('write-tree') };
  const copy = await openCopy(await findRepository(repo.context), { source: from, head, ...options });
  try {
    return await action(Object.assign(new Folder(repo.sandbox, copy.folder), { env: copy.repository.env }), copy);
  } finally {
    copy.close();
  }
}

/** What a shell command prints. Throws if it fails. */
export const sh = async (folder, script) => (await folder.run('sh', ['-ec', script], { reject: true })).stdout;

/** The names and contents of everything below a folder. */
export const snapshot = (folder, path = '.') =>
  sh(folder, `find ${path} | sort; find ${path} -type f -exec cksum {} + | sort`);
