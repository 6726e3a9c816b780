import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { scratchPath } from './scratch';

export const BIN = join(__dirname, '../../dist/src/cli/main.js');

/** A home of its own, so that no test touches the user's default ledger. */
export function homeEnvironment(home = scratchPath('home')) {
  return { HOME: home, XDG_DATA_HOME: home, LOCALAPPDATA: home, RATEBOOK_LEDGER: '', NODE_NO_WARNINGS: '1' };
}

const HOME = homeEnvironment();

/** Runs the built command. `npm test` builds it first. */
export function ratebook(args: string[], { env = {}, cwd = undefined, input = '' } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...HOME, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => undefined).end(input);
  return new Promise<{ status: number; stdout: string; stderr: string; json }>((resolve) =>
    child.on('close', (status) =>
      resolve({
        status,
        ...output,
        json: args.includes('--json') && output.stdout ? JSON.parse(output.stdout) : undefined,
      }),
    ),
  );
}
