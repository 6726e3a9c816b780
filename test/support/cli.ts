import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { run } from '../../src/interfaces/cli/program';
import { scratchPath } from './scratch';

export const BIN = join(__dirname, '../../dist/src/cli/main.js');

/** A home of its own, so that no test touches the user's default ledger. */
export function homeEnvironment(home = scratchPath('home')) {
  return { HOME: home, XDG_DATA_HOME: home, LOCALAPPDATA: home, RATEBOOK_LEDGER: '', NODE_NO_WARNINGS: '1' };
}

Object.assign(process.env, homeEnvironment());

function runHere(args: string[], input: string, output) {
  const sink = (name) =>
    new Writable({
      write(chunk, _, done) {
        output[name] += chunk;
        done();
      },
    });
  return run(args, { stdin: Readable.from([Buffer.from(input)]), stdout: sink('stdout'), stderr: sink('stderr') });
}

function runApart(args: string[], input: string, output, { env, cwd }) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => undefined).end(input);
  return new Promise<number>((resolve) => child.on('close', resolve));
}

/** Runs a command line in this process. With an `env` or a `cwd` of its own, it runs the built command instead. */
export async function ratebook(args: string[], { env = undefined, cwd = undefined, input = '' } = {}) {
  const output = { stdout: '', stderr: '' };
  const status = await (env || cwd ? runApart(args, input, output, { env, cwd }) : runHere(args, input, output));
  return { status, ...output, json: args.includes('--json') && output.stdout ? JSON.parse(output.stdout) : undefined };
}
