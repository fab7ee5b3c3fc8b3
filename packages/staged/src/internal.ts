// For hookline's own packages, which are released together. Nothing here is a promise.
export { forgetWorkTree, reuseAnswers } from './answers.ts';
export { cacheFolder, makePrivateFolder } from './cache-folder.ts';
export { type CopyChanges, diffInCopy, revertInCopy } from './copy/hook-changes.ts';
export { type Copy, type CopyOptions, type CopySource, openCopy } from './copy/open.ts';
export { findCopies, removeCopies, removeUnusedCopies } from './copy/slots.ts';
export { describeFile, digestOfFile, type Fingerprint, fingerprintOf } from './fingerprint.ts';
export { sha256 } from './hash.ts';
export { indexFile, listIndex, readEntries, temporaryIndexes } from './index-file.ts';
export { inGitOrder } from './names.ts';
export { writeStagedTree } from './scratch-index.ts';
export { showAsStaged } from './select/as-staged.ts';
export { type ChosenFiles, type FileChoice, listChosenFiles } from './select/chosen.ts';
export { resolveCommits } from './select/commits.ts';
export { applyFilters, matchIndex } from './select/match.ts';
export { branchesPushedTo, isNotesTip, type PushedTip, sendsOnlyPublishedTags } from './select/pushed.ts';
export type { FileFilter } from './select/select.ts';
export { type FileSet, selectFileSets } from './select/select.ts';
export { readStatus } from './status.ts';
export type { Repeat } from './view/editor-save.ts';
export { copyFixesToWorkTree } from './view/from-copy.ts';
export {
  listDifferences,
  type UntrackedFiles,
  workTreeMatches,
} from './view/on-disk.ts';
export { createQueue } from './view/queue.ts';
export type { StagedFixes } from './view/stage.ts';
export { stageFromCopy } from './view/stage-from-copy.ts';
export { openStagedView, type StagedView } from './view/staged-view.ts';
export { stampOf } from './view/stamp.ts';
export { touchInOrder, watchOthers, watchWrites } from './view/writes.ts';
