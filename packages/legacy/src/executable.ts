import { accessSync, constants, statSync } from 'node:fs';

/** Whether a path leads to a file that this user may start. */
export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
