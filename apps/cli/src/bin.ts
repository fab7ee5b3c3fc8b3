#!/usr/bin/env node
import { fail, main } from './main.ts';

// Report errors outside any promise too, such as a write to a full disk.
process.once('uncaughtException', async (error) => process.exit(await fail(error)));

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
