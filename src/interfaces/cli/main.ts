#!/usr/bin/env node
import { EXIT, tell } from './frame';
import { run } from './program';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit();
  tell(`ratebook: Cannot write the answer: ${error.code === 'ENOSPC' ? 'the disk is full' : error.message}.`);
  process.exit(EXIT.fault);
});

void run(process.argv.slice(2));
