import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { isSetName } from '@hookline/config/internal';
import { HooklineError } from '../../error.ts';

const refuse = (problem: string, hint: string): HooklineError => new HooklineError('bad-argument', problem, hint);

/** Throws unless a URL is safe to commit and to give to Git. */
export function requireGoodUrl(url: string): void {
  if (/^[\w+.:-]+:\/\/[^/]*:[^/]*@|^[^/@:]+:[^/@]+@[^/]+:/.test(url)) {
    throw refuse(
      'the URL has a password, which would be written to a file',
      'leave it out, and use a credential helper',
    );
  }
  if (url === '' || url.startsWith('-') || /\p{Cc}/u.test(url)) {
    throw refuse(`'${url}' is not a URL or a folder`, 'give what you would give to `git clone`');
  }
}

/** Throws unless Git would read a ref as one name, and not as an option or a refspec. */
export function requireGoodRef(ref: string): void {
  if (/^$|^[-+]|[\p{Cc} :*?[\\^~]|\.\.|@\{/u.test(ref)) {
    throw refuse(`'${ref}' is not the name of a branch, tag or commit`, 'give one, as in --ref v1.2');
  }
}

/** As `git clone` does, makes the path of a folder absolute and leaves a URL alone. */
export const absoluteUrl = (url: string, cwd: string): string =>
  existsSync(resolve(cwd, url)) ? resolve(cwd, url) : url;

/** The given name, or else the folder name that `git clone` would choose. Throws if a set cannot have it. */
export function setNameFor(url: string, given: string | undefined): string {
  const name = given ?? url.replace(/(\/?\.git|\.bundle)?\/*$/, '').replace(/^.*[/:]/, '');
  if (isSetName(name)) return name;
  throw refuse(`a set cannot be named '${name}'`, "choose a --name of letters, digits, - and _, other than 'team'");
}
