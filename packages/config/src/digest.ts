/** The hash of some data, in hexadecimal. Loading node:crypto takes milliseconds, so it waits until it is needed. */
export const digest = (data: string | Uint8Array, algorithm: 'sha1' | 'sha256' = 'sha256'): string =>
  process.getBuiltinModule('node:crypto').createHash(algorithm).update(data).digest('hex');
