import { CodedError } from '@hookline/git/internal';

/** A check cannot run: its name or options are bad, it lacks its input, or it was ended. */
export class CheckError extends CodedError<'bad-check' | 'missing-input' | 'timed-out' | 'interrupted'> {
  override readonly name: string = 'CheckError';
}
