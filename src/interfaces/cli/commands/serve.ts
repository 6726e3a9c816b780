import { badField } from '../../../../events/values/error';
import { named, splitAtCommas } from '../../../../events/values/forms/inputs';
import { count } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { tokensOf } from '../../http/tokens';
import { command } from '../command';

class ServeFlags {
  @Optional(count(0, 65_535), 'By default, 8080. 0 picks a free one.') readonly port?: number;
  @Optional(named('address'), 'By default, 127.0.0.1. 0.0.0.0 lets other machines in.') readonly host?: string;
}

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

export default command({
  summary: 'The HTTP API and the web page',
  moreHelp: `

Environment:
  RATEBOOK_TOKEN          the bearer token that a write needs; without one, the server is read-only
  RATEBOOK_TOKENS         named tokens, as NAME=TOKEN,NAME=TOKEN; a write is recorded by its token's name
  RATEBOOK_ALLOWED_HOSTS  more names that the server answers to, with commas between`,
  flags: ServeFlags,
  examples: ['serve --port 8080'],
  async run({ session, flags: { port = 8080, host = '127.0.0.1' } }) {
    const { book, ledger, json } = session.flags;
    if (book !== undefined) throw badField('book', "serve gives all of the ledger's books, and takes no --book.");
    const tokens = tokensOf(process.env);
    // Says, as every command does, if the default ledger lacks a shipped filing.
    await session.ledger();
    await session.close();

    const { startServer } = await import('../../http/server');
    const allowedHosts = splitAtCommas(process.env.RATEBOOK_ALLOWED_HOSTS ?? '');
    const report = (message: string): void => session.tell(`ratebook: ${message}`);
    const server = await startServer({ ledger, host, port, tokens, allowedHosts, report });
    // The listeners stay: npm passes on a Ctrl-C that the terminal has already sent, and the second must not cut requests.
    const stopped = new Promise((resolve) => SIGNALS.forEach((signal) => process.on(signal, resolve)));
    const { url } = server;
    session.terminal.stdout.write(
      `${json ? JSON.stringify({ url, readOnly: tokens.length === 0 }) : `Serving on ${url}`}\n`,
    );
    if (tokens.length === 0) session.tell('Read-only: set RATEBOOK_TOKEN to allow writes.');
    await stopped;
    await server.close();
  },
});
