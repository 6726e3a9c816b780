import { readFileSync } from 'node:fs';
import type { ChannelCredentialOptions, Credentials, EndPoint, NodePreference } from '@eventstore/db-client';
import { RatebookError } from '../../../../events/values/error';

export interface Settings {
  /** The scheme and hosts alone. */
  readonly name: string;
  readonly hosts: readonly [EndPoint, ...EndPoint[]];
  readonly discover: boolean;
  readonly channel: ChannelCredentialOptions;
  readonly credentials: Credentials | undefined;
  /** How long the server may be silent in one call. */
  readonly timeoutMs: number;
  readonly nodePreference: NodePreference;
  readonly connectionName: string;
  /** A generation that a restore has set aside, in place of the present one. */
  readonly generation: string | undefined;
}

const DEFAULT_PORT = 2113;
const DEFAULT_TIMEOUT_MS = 5000;

const TEXT = [/./, 'a value'] as const;
const FLAG = [/^(true|false)$/i, 'true or false'] as const;
const WHOLE = [/^-?\d+$/, 'a whole number'] as const;

const OPTIONS = {
  tls: FLAG,
  tlsCAFile: TEXT,
  userCertFile: TEXT,
  userKeyFile: TEXT,
  defaultDeadline: [/^[1-9]\d{0,7}$/, 'a number of milliseconds'],
  nodePreference: [
    /^(leader|follower|random|read[-_]?only[-_]?replica)$/i,
    'leader, follower, random or readOnlyReplica',
  ],
  connectionName: [/^[ -~]+$/, 'plain ASCII text'],
  generation: [/^[a-z\d-]+$/, 'the name that restore gave'],
  // Accepted so that another program's string works here, but without effect.
  tlsVerifyCert: FLAG,
  throwOnAppendFailure: FLAG,
  maxDiscoverAttempts: WHOLE,
  discoveryInterval: WHOLE,
  gossipTimeout: WHOLE,
  keepAliveInterval: WHOLE,
  keepAliveTimeout: WHOLE,
} as const;

type Option = keyof typeof OPTIONS;
type Options = Partial<Record<Option, string>>;

/**
 * The client's own parser is not used: it prints the whole string in warnings, errors and debug output, cuts a
 * password at a colon, and refuses kurrentdb://. No message here repeats text that could be part of a password.
 */
export function parseConnectionString(location: string): Settings {
  const [, scheme = '', login, address = '', query = ''] =
    /^(.*?):\/\/(?:(.*)@)?([^?]*)\??(.*)$/s.exec(location.trim()) ?? [];
  if (login?.includes('?')) throw badConnectionString('write a ? in the password as %3F, and an @ in an option as %40');
  const [first = '', ...others] = address.replace(/\/+$/, '').split(',');
  const hosts = [parseHost(first), ...others.map(parseHost)] as const;
  const credentials = login === undefined ? undefined : parseLogin(login);
  const options = parseOptions(query);
  const insecure = options.tls?.toLowerCase() === 'false';
  return {
    name: `${scheme.toLowerCase()}://${hosts.map((host) => `${host.address}:${host.port}`).join(',')}`,
    hosts,
    discover: hosts.length > 1 || /discover$/i.test(scheme),
    channel: insecure ? { insecure } : readCertificates(options),
    credentials: insecure ? undefined : credentials,
    timeoutMs: Number(options.defaultDeadline ?? DEFAULT_TIMEOUT_MS),
    nodePreference: (options.nodePreference ?? 'leader')
      .toLowerCase()
      .replace(/^read.*/, 'read_only_replica') as NodePreference,
    connectionName: options.connectionName ?? 'ratebook',
    generation: options.generation,
  };
}

function badConnectionString(reason: string): RatebookError {
  return new RatebookError('bad-ledger', `The ledger's connection string is wrong: ${reason}.`);
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badConnectionString('write a % as %25');
  }
}

function parseHost(text: string): EndPoint {
  const [, address, digits = DEFAULT_PORT] = /^([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?$/i.exec(text.trim()) ?? [];
  const port = Number(digits);
  if (address === undefined || port < 1 || port > 65535)
    throw badConnectionString('expected esdb://[USER:PASSWORD@]HOST[:PORT][?OPTIONS]');
  return { address, port };
}

function parseLogin(login: string): Credentials {
  const colon = login.indexOf(':');
  if (colon < 1) throw badConnectionString('expected USER:PASSWORD before the @');
  const credentials = { username: decode(login.slice(0, colon)), password: decode(login.slice(colon + 1)) };
  // The password is not enumerable, so that it is left out when the settings are printed.
  return Object.defineProperty(credentials, 'password', { enumerable: false });
}

function parseOptions(query: string): Options {
  const names = Object.keys(OPTIONS) as Option[];
  const options: Options = {};
  for (const [index, pair] of query.split('&').entries()) {
    if (pair === '') continue;
    const [key = '', ...rest] = pair.split('=');
    const name = names.find((known) => known.toLowerCase() === key.toLowerCase().replace(/[-_\s]/g, ''));
    if (name === undefined) throw badConnectionString(`option ${index + 1} is not one of ${names.join(', ')}`);
    const value = decode(rest.join('=').trim());
    const [pattern, expected] = OPTIONS[name];
    if (!pattern.test(value)) throw badConnectionString(`${name} needs ${expected}`);
    options[name] = value;
  }
  return options;
}

function readCertificates(options: Options): ChannelCredentialOptions {
  if ((options.userCertFile === undefined) !== (options.userKeyFile === undefined)) {
    throw badConnectionString('give userCertFile and userKeyFile together');
  }
  const read = (option: Option): Buffer | undefined => {
    const path = options[option];
    if (path === undefined) return undefined;
    let pem: Buffer;
    try {
      pem = readFileSync(path);
    } catch {
      throw badConnectionString(`cannot read the file that ${option} names`);
    }
    if (!pem.includes('-----BEGIN ')) throw badConnectionString(`the file that ${option} names is not in PEM format`);
    return pem;
  };
  return { rootCertificate: read('tlsCAFile'), userCertFile: read('userCertFile'), userKeyFile: read('userKeyFile') };
}
