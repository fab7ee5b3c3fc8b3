import { asUserStartsIt } from '@hookline/core';
import { print } from './stdout.ts';

/** Writes a report for people to stdout, with each hookline command in backticks spelled as this user can start it. */
export const printAdvice = (text: string): void => print(asUserStartsIt(text));
