import { join } from 'node:path';

/** A file that the build puts beside the bundles. The library in `dist/` is one folder below `bundle/`'s parent too. */
export const bundled = (name: string): string => join(import.meta.dirname, '../bundle', name);

/** The small program that trampolines call. */
export const ENTRY: string = bundled('hook.cjs');
