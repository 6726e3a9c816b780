import { ErrorType } from '@eventstore/db-client';
import { RatebookError, StoreError } from '../../../../events/values/error';
import type { Settings } from './connection-string';

/** The server said nothing for too long. */
export class Silence extends Error {}

const PERMISSION_DENIED = 7;
const INVALID_ARGUMENT = 3;
const UNIMPLEMENTED = 12;

interface ClientError extends Error {
  readonly type?: ErrorType;
  readonly code?: unknown;
  readonly streamName?: string;
}

export function hasType(error: unknown, type: ErrorType): boolean {
  return (error as ClientError).type === type;
}

/** The server is starting, or its cluster has no leader. The login check words this in its own way. */
function isNotReady(error: unknown): boolean {
  return /Server (Is )?Not Ready|No leader info available/i.test((error as Error).message);
}

/** A node is up, and cannot serve the call just now. */
export function isFromLiveNode(error: unknown): boolean {
  return isNotReady(error) || hasType(error, ErrorType.NOT_LEADER) || hasType(error, ErrorType.TIMEOUT);
}

export function isFailedDiscovery(error: unknown): boolean {
  return (error as Error).message.includes('Failed to discover');
}

export function readyWaitMs({ timeoutMs }: Settings): number {
  return 6 * timeoutMs;
}

export function deleted(stream: string, ledger: string, how: string): StoreError {
  return new StoreError(
    'stream-deleted',
    `The stream ${stream} on ${ledger} ${how}. Put a backup or export in its place with \`ratebook restore\`.`,
  );
}

/** The error for an answer that asking again would not change. None of the client's words or objects are passed on. */
export function asRefusal(cause: unknown, { name, credentials }: Settings): RatebookError | undefined {
  if (cause instanceof RatebookError) return cause;
  const { type, code, streamName = '' } = cause as ClientError;
  if (type === ErrorType.ACCESS_DENIED || code === PERMISSION_DENIED) {
    const advice = credentials
      ? "Check the user name, the password and the user's rights"
      : 'Give USER:PASSWORD@ in the connection string; they are sent only over TLS';
    return new StoreError('store-denied', `The ledger ${name} denied access. ${advice}.`);
  }
  if (type === ErrorType.STREAM_DELETED) return deleted(streamName, name, 'was deleted for good (tombstoned)');
  if (type === ErrorType.MAXIMUM_APPEND_SIZE_EXCEEDED || code === INVALID_ARGUMENT) {
    return new StoreError(
      'store-refused',
      `The ledger ${name} refused the request as too large or invalid. Its MaxAppendSize and MaxAppendEventSize must be at least 1 MiB.`,
    );
  }
  if (code === UNIMPLEMENTED) return new StoreError('not-a-ledger', `The server at ${name} is not EventStoreDB.`);
  return undefined;
}

export function unreachable(cause: unknown, settings: Settings): StoreError {
  return new StoreError(
    'store-unreachable',
    `Cannot reach the ledger ${settings.name}: ${reason(cause as ClientError, settings)}.`,
  );
}

/** gRPC obeys these variables, and does not say when it was the proxy that refused. */
function proxyAdvice({ hosts }: Settings): string | undefined {
  const { env } = process;
  const variable = ['grpc_proxy', 'https_proxy', 'http_proxy'].find((name) => env[name]);
  const exemptions = env.no_grpc_proxy ? 'no_grpc_proxy' : 'no_proxy';
  const exempt = env[exemptions] ? env[exemptions].split(',') : [];
  const host = hosts.find(({ address }) => !exempt.some((end) => address.endsWith(end)));
  if (variable === undefined || host === undefined) return undefined;
  return `The proxy that ${variable} names may have refused it: to go direct, add ${host.address} to ${exemptions}`;
}

function reason(cause: ClientError, settings: Settings): string {
  const { type, message } = cause;
  const { channel } = settings;
  const waited = `ratebook waits at most ${readyWaitMs(settings) / 1000} seconds`;
  if (isNotReady(cause))
    return `the server is up but not ready, as when it is starting or its cluster has no quorum, and ${waited}`;
  if (message.includes('Server Is Too Busy')) return 'the server is too busy';
  if (cause instanceof Silence || type === ErrorType.DEADLINE_EXCEEDED) return 'the server does not answer';
  if (type === ErrorType.TIMEOUT) return 'the server timed out';
  if (type === ErrorType.NOT_LEADER)
    return `a node is up, but the leader that it names does not answer. The cluster seems to have no quorum, which takes more than half of its nodes, and ${waited}`;
  if (message.includes('ECONNREFUSED')) return 'the connection was refused, so the server may be down';
  if (/Name resolution failed/i.test(message)) return 'its host name is unknown';
  if (/certificate|altnames/i.test(message)) {
    return "the server's certificate is not trusted for this host. Name its authority's certificate with tlsCAFile";
  }
  const tls = channel.insecure
    ? 'If the server uses TLS, remove tls=false'
    : 'If the server runs without TLS, add ?tls=false';
  const advice = [proxyAdvice(settings), tls].filter(Boolean).join('. ');
  if (isFailedDiscovery(cause)) return 'the cluster names no leader';
  if (message.includes('No connection established')) return `no connection could be made. ${advice}`;
  return 'the connection was lost';
}
