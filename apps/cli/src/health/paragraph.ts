import { isatty } from 'node:tty';
import { asUserStartsIt, visible } from '@hookline/core';
import { wrap } from '../help/layout.ts';

/** A paragraph: wrapped on a terminal, and otherwise on one line, for grep. */
export const paragraph = (text: string, lead = ''): string =>
  isatty(1) ? wrap(visible(asUserStartsIt(text)), lead) : `${lead}${visible(text)}\n`;
