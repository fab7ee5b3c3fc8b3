import { checksumOf } from '@hookline/config/internal';
import { describeSet } from '@hookline/model/internal';
import { type LoadedSet, updateCommand } from '../setup/sets.ts';
import type { Mistake } from './mistake.ts';

/** Says so if a set's files are not those of the commit that is recorded for it. */
export function editedSetWarning({ record, scope, folder, files }: LoadedSet): Mistake[] {
  if (record.checksum === '' || checksumOf(files) === record.checksum) return [];
  const message = `${folder} differs from ${describeSet(record)}: a file was edited, added or not committed`;
  const hint = `to get the original back, delete that folder and run \`${updateCommand(scope, record.name)}\``;
  return [{ code: 'config-warning', message, hint }];
}
