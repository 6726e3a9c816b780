import { timingSafeEqual } from 'node:crypto';
import { sha256 } from '../../../events/log/chain';
import { badField, RatebookError } from '../../../events/values/error';
import { splitAtCommas } from '../../../events/values/forms/inputs';
import { recorder } from '../../../events/values/forms/scalars';

export const PUBLIC_PARTS = ['rates', 'none', 'all'] as const;
export type PublicPart = (typeof PUBLIC_PARTS)[number];

/** What a caller may present, by the name that a write is then recorded under. */
export type Tokens = readonly (readonly [name: string, token: string])[];

function checked(variable: string, token: string): string {
  if (/^[ -~]+$/.test(token)) return token;
  throw badField(variable, `${variable} must be plain ASCII on one line, or no header could carry it.`);
}

/** `RATEBOOK_TOKENS` is `NAME=TOKEN,NAME=TOKEN`. No message repeats any of it, since it may be a secret. */
export function readTokens({ RATEBOOK_TOKEN: single = '', RATEBOOK_TOKENS: list = '' }: NodeJS.ProcessEnv): Tokens {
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

export function readPublicPart({ RATEBOOK_PUBLIC: typed = '' }: NodeJS.ProcessEnv): PublicPart | undefined {
  const part = PUBLIC_PARTS.find((each) => each === typed);
  if (part !== undefined || typed === '') return part;
  throw badField('RATEBOOK_PUBLIC', `RATEBOOK_PUBLIC must be one of: ${PUBLIC_PARTS.join(', ')}.`);
}

/** The name of the token in an Authorization header, if it is one of these. */
export function findHolder(tokens: Tokens, authorization?: string): string | undefined {
  const presented = /^Bearer +(.*)$/i.exec(authorization ?? '')?.[1];
  if (presented === undefined) return undefined;
  const given = Buffer.from(sha256(presented));
  return tokens.filter(([, token]) => timingSafeEqual(given, Buffer.from(sha256(token))))[0]?.[0];
}
