// For hookline's own packages, which are released together. Nothing here is a promise.
export { cacheFolder } from './cache-folder.ts';
export { findCopies, removeCopies, removeUnusedCopies } from './copy/slots.ts';
export { type Copy, type CopyOptions, type CopySource, withCopy } from './copy/with-copy.ts';
export { digestOfFile, type Fingerprint, fingerprintOf } from './fingerprint.ts';
export { indexFile } from './index-file.ts';
export { inGitOrder } from './names.ts';
export { resolveCommits } from './select/commits.ts';
export { branchesPushedTo, type Tip } from './select/pushed.ts';
export { type FileSet, selectFileSets } from './select/select.ts';
export { isEmptyCommit } from './select/staged.ts';
export { ofTypes } from './select/types.ts';
export { takeOverFixes } from './view/from-copy.ts';
export { isOnDisk } from './view/on-disk.ts';
export { stagedTree } from './view/staged-tree.ts';
export { openStagedView, type StagedView } from './view/staged-view.ts';
export { stampOf } from './view/stamp.ts';
