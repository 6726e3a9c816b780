import { timingSafeEqual } from 'node:crypto';
import { sha256 } from '../../../events/log/chain';
import { badField, RatebookError } from '../../../events/values/error';
import { splitAtCommas } from '../../../events/values/forms/inputs';
import { recorder } from '../../../events/values/forms/scalars';

/** What a write may present, by the name that it is then recorded under. */
export type Tokens = readonly (readonly [name: string, token: string])[];

function checked(variable: string, token: string): string {
  if (/^[ -~]+$/.test(token)) return token;
  throw badField(variable, `${variable} must be plain ASCII on one line, or no header could carry it.`);
}

/** `RATEBOOK_TOKENS` is `NAME=TOKEN,NAME=TOKEN`. No message repeats any of it, since it may be a secret. */
export function tokensOf({ RATEBOOK_TOKEN: single = '', RATEBOOK_TOKENS: list = '' }: NodeJS.ProcessEnv): Tokens {
  const refuse = (why: string): RatebookError => badField('RATEBOOK_TOKENS', `RATEBOOK_TOKENS ${why}.`);
  const tokens = splitAtCommas(list.replaceAll('\n', ',')).map((entry, at): [string, string] => {
    const [, name = '', token = ''] = /^([^=:]*?)\s*[=:]\s*(.*)$/.exec(entry) ?? [];
    if (recorder.faults(name).length > 0 || /^=*$/.test(token))
      throw refuse(`must list NAME=TOKEN, and entry ${at + 1} is not that`);
    return [name, checked('RATEBOOK_TOKENS', token)];
  });
  if (new Set(tokens.map(([, token]) => token)).size < tokens.length) throw refuse('gives one token two names');
  return single.trim() === '' ? tokens : [...tokens, ['RATEBOOK_TOKEN', checked('RATEBOOK_TOKEN', single.trim())]];
}

/** The name of the token in an Authorization header. It throws if the server has none, or not that one. */
export function writerOf(tokens: Tokens, authorization = ''): string {
  if (tokens.length === 0) {
    throw new RatebookError('read-only', 'This server is read-only: it was started with no RATEBOOK_TOKEN.');
  }
  const given = Buffer.from(sha256(/^Bearer +(.*)$/i.exec(authorization)?.[1] ?? ''));
  const [found] = tokens.filter(([, token]) => timingSafeEqual(given, Buffer.from(sha256(token))));
  if (found) return found[0];
  const message = "A write needs the header Authorization: Bearer, with the server's token.";
  throw new RatebookError('unauthorized', message, { field: 'Authorization' });
}
