export { GitError, type GitErrorCode } from './error.ts';
export { currentBranch, operationsInProgress } from './head.ts';
export { elsewhere, enclosingWorkTree, findRepository, findSuperproject, type Repository } from './repository.ts';
export { type GitContext, type GitOptions, type GitResult, git } from './run.ts';
export { type GitVersion, requireGit, runsConfigHooks } from './version.ts';
