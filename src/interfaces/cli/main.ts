#!/usr/bin/env node
import { run } from './program';
import { EXIT } from './session';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit();
  process.stderr.write(
    `ratebook: Cannot write the answer: ${error.code === 'ENOSPC' ? 'the disk is full' : error.message}.\n`,
  );
  process.exit(EXIT.fault);
});

void run(process.argv.slice(2), process).then((status) => (process.exitCode = status));
