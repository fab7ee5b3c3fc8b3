import { isBinary } from './encoding.ts';
import { type CheckedFile, type FileReader, readHead } from './files.ts';
import { type CheckFinding, formatSize } from './finding.ts';
import { type Limits, mapInterruptibly } from './interruptible.ts';

/** A check of the content of one file at a time. */
export interface ContentCheck extends Limits {
  readonly inspect: (bytes: string, file: CheckedFile) => CheckFinding[];
  /** In mebibytes. Without a limit, a large file is judged by its start. */
  readonly maxSize?: number | undefined;
  /** It runs a pattern of the user's. */
  readonly mayNeverEnd?: boolean;
}

const BATCH_BYTES = 16 * 2 ** 20;

function* batchesOf(files: readonly CheckedFile[]): Generator<CheckedFile[]> {
  for (let from = 0, to = 0; from < files.length; from = to) {
    for (let total = 0; to < files.length && total < BATCH_BYTES; to++) total += (files[to]?.size ?? 0) + 4096;
    yield files.slice(from, to);
  }
}

/** Git stores no content of a file in Git LFS, and only the cipher text of one in git-crypt or transcrypt. */
export const hasContent = ({ kind, attributes }: CheckedFile): boolean =>
  kind !== 'symlink' && !/^(lfs$|git-crypt)/.test(attributes.filter ?? '');

/** Runs a check on the content of files. A text file that is too large or cannot be read is a finding. */
export async function scanFiles(
  reader: FileReader,
  all: readonly CheckedFile[],
  scan: ContentCheck,
): Promise<CheckFinding[]> {
  const files = all.filter(hasContent);
  const limit = scan.maxSize === undefined ? BATCH_BYTES : scan.maxSize * 2 ** 20;
  const findings = files
    .filter(({ size }) => size > limit)
    .map((file): CheckFinding[] => {
      const head = readHead(reader.context, file.path);
      if (scan.maxSize === undefined || isBinary(head)) return scan.inspect(head, file);
      const problem = `${formatSize(file.size)} is too large to be checked (the limit is ${formatSize(limit)})`;
      return [{ path: file.path, message: `${problem}; leave it out of the hook's \`files\`` }];
    });
  for (const batch of batchesOf(files.filter(({ size }) => size <= limit))) {
    const contents = await reader.read(batch);
    const inspect = (file: CheckedFile, at: number): CheckFinding[] => {
      const bytes = contents[at] ?? '';
      if (typeof bytes === 'string') return scan.inspect(bytes, file);
      return [{ path: file.path, message: `cannot be read (${bytes.message}); make it readable` }];
    };
    findings.push((await mapInterruptibly(batch, inspect, scan, scan.mayNeverEnd)).flat());
  }
  return findings.flat();
}
