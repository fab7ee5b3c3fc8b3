/// <reference types="node" preserve="true" />
export { type Backup, backupFolder, pendingBackups } from './backup/folder.ts';
export { restoreBackups } from './backup/restore.ts';
export { toBatches } from './batches.ts';
export { StagedError, type StagedErrorCode, type Warning } from './error.ts';
export { type FileSource, selectFiles } from './select/select.ts';
export { withStagedContent } from './view/with-staged-content.ts';
