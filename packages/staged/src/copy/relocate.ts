import type { RawPath } from './raw-path.ts';

/** The absolute paths of a folder of the user's, such as the work tree, and of its counterpart in the copy. */
export interface Roots {
  readonly user: RawPath;
  readonly copy: RawPath;
}

/** Whether text that spells the work tree's path surely means it. A container's `/app` could as well be part of a URL. */
export const isDistinctive = ({ user }: Roots): boolean => user.lastIndexOf('/') > 0;

/** Text with the copy's path wherever it names the work tree or something in it, also after a flag such as `-I`. */
export function relocate(text: RawPath, { user, copy }: Roots): RawPath {
  if (!text.includes(user)) return text;
  const escaped = user.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(`(?<=^|[^\\w.-]|\\s-[A-Z])${escaped}(?=[/:;"')\\r\\n]| [-&|/]|$)`, 'g');
  return text.replace(pattern, () => copy);
}
