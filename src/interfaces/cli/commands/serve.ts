import { randomBytes } from 'node:crypto';
import { badField } from '../../../../events/values/error';
import { flag, named, splitAtCommas } from '../../../../events/values/forms/inputs';
import { count, oneOf } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { defaultRecorder } from '../../../platform/ledger/recorder';
import { PUBLIC_PARTS, type PublicPart, readPublicPart, readTokens, type Tokens } from '../../http/tokens';
import { command } from '../command';

class ServeFlags {
  @Optional(count(0, 65_535), 'By default, 8080. 0 picks a free one.') readonly port?: number;
  @Optional(named('address'), 'By default, 127.0.0.1. 0.0.0.0 lets other machines in.') readonly host?: string;
  @Optional(flag, 'Allow writes, and print a link that signs the page in with a fresh token.') readonly write?: boolean;
  @Optional(
    oneOf('a part', PUBLIC_PARTS),
    'What a caller with no token may read. With tokens set, by default rates: approved rates and bills.',
  )
  readonly public?: PublicPart;
}

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

export default command({
  summary: 'The HTTP API and the web page',
  moreHelp: `

Environment:
  RATEBOOK_TOKEN          the bearer token for writes and private reads; with none, and no --write, the server is read-only
  RATEBOOK_TOKENS         named tokens, as NAME=TOKEN,NAME=TOKEN; a write is recorded by its token's name
  RATEBOOK_PUBLIC         the default of --public
  RATEBOOK_MAX_OUTAGE     the seconds for which it goes on answering once the store is lost: by default 30, or forever
  RATEBOOK_ALLOWED_HOSTS  more names that the server answers to, with commas between`,
  flags: ServeFlags,
  refusesBook: "serve gives all of the ledger's books, and takes no --book.",
  examples: ['serve --port 8080', 'serve --write'],
  async run({ session, flags: { port = 8080, host = '127.0.0.1', write, public: chosen } }) {
    const open = chosen ?? readPublicPart(process.env);
    const { ledger, json } = session.flags;
    const fresh = write ? randomBytes(24).toString('hex') : undefined;
    const tokens: Tokens = [...readTokens(process.env), ...(fresh ? [[defaultRecorder(), fresh] as const] : [])];
    if (open === 'none' && tokens.length === 0)
      throw badField('public', 'With nothing public and no token, nobody could ask anything. Set RATEBOOK_TOKEN.');
    // Says, as every command does, if the default ledger lacks a shipped filing.
    // One that is named and missing is made, so that a first filing can be added from the page.
    await session.ledger({ create: write && ledger !== undefined });
    await session.close();

    const { startServer } = await import('../../http/server');
    const allowedHosts = splitAtCommas(process.env.RATEBOOK_ALLOWED_HOSTS ?? '');
    const report = (message: string): void => session.tell(`ratebook: ${message}`);
    const server = await startServer({ ledger, host, port, tokens, public: open, allowedHosts, report });
    // The listeners stay: npm passes on a Ctrl-C that the terminal has already sent, and the second must not cut requests.
    const stopped = new Promise((resolve) => SIGNALS.forEach((signal) => process.on(signal, resolve)));
    const { url } = server;
    const readOnly = tokens.length === 0;
    const link = fresh && `${url}/#token=${fresh}`;
    const lines = [`Serving on ${url}`, ...(link ? ['To write, open this link, and keep it to yourself:', link] : [])];
    session.terminal.stdout.write(`${json ? JSON.stringify({ url, readOnly, link }) : lines.join('\n')}\n`);
    if (readOnly) session.tell('Read-only: add --write, or set RATEBOOK_TOKEN, to allow writes.');
    await stopped;
    await server.close();
  },
});
