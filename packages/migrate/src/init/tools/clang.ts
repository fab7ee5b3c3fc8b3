import { filesNamed, outermost, type ProjectScan } from '../scan.ts';
import { missingProgram, type Usage } from '../tool.ts';

/** clang-format finds each file's config by itself. Outside the folders that have one it would impose LLVM's style. */
export const findClangFormat = (scan: ProjectScan): Usage[] =>
  outermost(filesNamed(scan, /^[._]clang-format$/)).map(({ folder, marker }) => ({
    folder,
    marker,
    missing: missingProgram(scan, 'clang-format'),
  }));
