import { join } from 'node:path';

/** The path of a file in `bundle/`. It holds from both `dist/` and `bundle/`, which are siblings. */
export const bundled = (name: string): string => join(import.meta.dirname, '../bundle', name);

/** The hook-time entry: the small Node program that trampolines call. */
export const ENTRY: string = bundled('hook.cjs');
