/** The `code` of a failed system call, such as `ENOENT`. Undefined for an error without a code. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
