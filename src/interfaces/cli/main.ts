import { fstatSync, writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { diskFull, isDiskFull } from '../../platform/disk-full';
import { run } from './program';
import { EXIT, type Terminal } from './session';

/** Node's own stream for a file ignores a write that is only partly done, as the last one on a full disk is. */
function fileOutput(fd: number): Writable & { fd: number } {
  const write = (data: Buffer | string, _: unknown, done: (error?: Error) => void): void => {
    try {
      writeFileSync(fd, data);
    } catch (error) {
      fail(error as Error);
    }
    done();
  };
  return Object.assign(new Writable({ write, decodeStrings: false }), { fd });
}

function fail(error: NodeJS.ErrnoException): never {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit();
  const message = isDiskFull(error) ? diskFull('the answer') : `Cannot write the answer: ${error.message}.`;
  process.stderr.write(`ratebook: ${message}\n`);
  process.exit(EXIT.fault);
}

const stdout = fstatSync(1).isFile() ? fileOutput(1) : process.stdout.on('error', fail);
const terminal = Object.create(process, { stdout: { value: stdout } }) as Terminal;

void run(process.argv.slice(2), terminal).then((status) => (process.exitCode = status));
