import { diskFull, isDiskFull } from '../../platform/disk-full';
import { run } from './program';
import { EXIT } from './session';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit();
  const message = isDiskFull(error) ? diskFull('the answer') : `Cannot write the answer: ${error.message}.`;
  process.stderr.write(`ratebook: ${message}\n`);
  process.exit(EXIT.fault);
});

void run(process.argv.slice(2), process).then((status) => (process.exitCode = status));
