/** One thing that a check refuses. */
export interface CheckFinding {
  /** From the top of the work tree. A finding about a branch or a message has none. */
  readonly path?: string;
  readonly line?: number | undefined;
  /** What is wrong, and what to do. It never quotes the line, which may hold a secret. */
  readonly message: string;
  /** `fixWithBuiltin` mends it. */
  readonly isFixable?: true;
}

/** A finding at a position in a text. */
export interface Problem {
  readonly offset?: number | undefined;
  readonly message: string;
}

const MAX_PER_FILE = 10;

/** Turns the problems of a file, in the order of their offsets, into findings. The tenth stands for all that follow. */
export function toFindings(path: string, text: string, problems: readonly Problem[]): CheckFinding[] {
  let line = 1;
  let lineEnd = problems.length > 0 ? text.indexOf('\n') : -1;
  const more = problems.length - MAX_PER_FILE;
  return problems.slice(0, MAX_PER_FILE).map(({ offset, message }, at) => {
    if (offset === undefined) return { path, message };
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    return {
      path,
      line,
      message: more > 0 && at === MAX_PER_FILE - 1 ? `${message} (and ${more} more below)` : message,
    };
  });
}

/** A size for a message. It is rounded up, so that a file above a limit never reads as below it. */
export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KiB` : `${Math.ceil((bytes / 2 ** 20) * 10) / 10} MiB`;
}
