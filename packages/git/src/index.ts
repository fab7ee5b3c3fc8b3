/// <reference types="node" preserve="true" />
export { errorCode } from './errno.ts';
export { GitError, type GitErrorCode } from './error.ts';
export { currentBranch } from './head.ts';
export { findRepository, type Repository } from './repository.ts';
export { type GitContext, type GitOptions, type GitResult, git } from './run.ts';
export { type GitVersion, requireGit, runsConfigHooks } from './version.ts';
