import { existsSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, resolve } from 'node:path';
import { isExecutable } from '@hookline/legacy/internal';

/** Where a program is looked for. Either part is undefined if it cannot be known before the hook runs. */
export interface SearchPath {
  readonly cwd: string | undefined;
  readonly path: string | undefined;
}

/** Finds a program, preferring an executable file: null if missing, undefined if unknowable. */
export function findProgram(word: string, { cwd, path }: SearchPath): string | null | undefined {
  const names = word.includes('/') ? [word] : path?.split(delimiter).map((folder) => `${folder || '.'}/${word}`);
  if (!names) return undefined;
  const files = names.filter((name) => cwd !== undefined || isAbsolute(name)).map((name) => resolve(cwd ?? '/', name));
  const found = files.find(isExecutable) ?? files.find((file) => existsSync(file) && statSync(file).isFile());
  return found ?? (files.length === names.length ? null : undefined);
}
