import { badField, countField, textField } from '../../../platform/operations/fields';
import { addCommand, type AddCommands, collectList, type LedgerFlags, tell, withLedger } from '../frame';

interface Flags extends LedgerFlags {
  readonly port: string;
  readonly host: string;
}

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

export const serveCommands: AddCommands = (program) => {
  addCommand(program, 'serve', 'The HTTP API and the web page', 'serve --port 8080')
    .option('--port <n>', '0 picks a free one', '8080')
    .option('--host <address>', '0.0.0.0 lets other machines in', '127.0.0.1')
    .addHelpText(
      'after',
      '\nEnvironment:\n' +
        '  RATEBOOK_TOKEN          the bearer token that a write needs; without one, the server is read-only\n' +
        '  RATEBOOK_ALLOWED_HOSTS  more names that the server answers to, with commas between',
    )
    .action(serve);
};

function tokenOf(typed = ''): string | undefined {
  const token = typed.trim();
  if (/^[ -~]*$/.test(token)) return token || undefined;
  throw badField('RATEBOOK_TOKEN', 'RATEBOOK_TOKEN must be plain ASCII on one line, or no header could carry it.');
}

async function serve(flags: Flags): Promise<void> {
  const port = countField('port', flags.port);
  if (port > 65_535) throw badField('port', `port is ${port}, and must be from 0 to 65535.`);
  if (flags.book !== undefined) throw badField('book', "serve gives all of the ledger's books, and takes no --book.");
  const host = textField('host', flags.host);
  const token = tokenOf(process.env.RATEBOOK_TOKEN);
  // Says, as every command does, if the default ledger lacks a shipped filing.
  await withLedger(flags, () => Promise.resolve());

  const { startServer } = await import('../../http/server');
  const server = await startServer({
    ledger: flags.ledger,
    host,
    port,
    token,
    allowedHosts: collectList(process.env.RATEBOOK_ALLOWED_HOSTS ?? ''),
    report: (message) => tell(`ratebook: ${message}`),
  });
  // The listeners stay: npm passes on a Ctrl-C that the terminal has already sent, and the second must not cut requests.
  const stopped = new Promise((resolve) => SIGNALS.forEach((signal) => process.on(signal, resolve)));
  const { url } = server;
  process.stdout.write(`${flags.json ? JSON.stringify({ url, readOnly: !token }) : `Serving on ${url}`}\n`);
  if (!token) tell('Read-only: set RATEBOOK_TOKEN to allow writes.');
  await stopped;
  await server.close();
}
