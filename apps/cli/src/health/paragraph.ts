import { isatty } from 'node:tty';
import { asUserStartsIt, visible } from '@hookline/core';
import { fill } from '../help/layout.ts';

/** Text after a lead: filled for a terminal, and on one line for a program that searches it. */
export const paragraph = (text: string, lead = ''): string =>
  isatty(1) ? fill(visible(asUserStartsIt(text)), lead) : `${lead}${visible(text)}\n`;

/** A count with its noun. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
