import type { Hash } from 'node:crypto';

/** A new SHA-256. Loading node:crypto takes milliseconds, so it waits until it is needed. */
export const sha256 = (): Hash => process.getBuiltinModule('node:crypto').createHash('sha256');
