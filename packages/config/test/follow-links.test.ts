import { symlinkSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { followLinks } from '../src/follow-links.ts';

test('a chain of links is followed to a file that does not exist yet', ({ sandbox: { top } }) => {
  for (let link = 0; link < 40; link++) symlinkSync(String(link + 1), top.path(String(link)));
  expect(followLinks(top.path('0'))).toBe(top.path('40'));
});

test('links that lead in a circle are an error that names the first', ({ sandbox: { top } }) => {
  symlinkSync('b', top.path('a'));
  symlinkSync('a', top.path('b'));
  expect(() => followLinks(top.path('a'))).toThrow(`${top.path('a')} is a link that leads in a circle`);
});
