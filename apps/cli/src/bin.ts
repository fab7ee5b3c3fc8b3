#!/usr/bin/env node
import { fail, main } from './main.ts';

// What fails outside any promise, such as a write to a full disk, gets the same message as all else.
process.once('uncaughtException', async (error) => process.exit(await fail(error)));

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
