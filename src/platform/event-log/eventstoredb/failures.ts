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

export function deleted(stream: string, ledger: string, how: string): StoreError {
  return new StoreError(
    'stream-deleted',
    `The stream ${stream} on ${ledger} ${how}. Restore the book from an export into another ledger.`,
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

function reason(cause: ClientError, { channel }: Settings): string {
  const { type, message } = cause;
  if (cause instanceof Silence || type === ErrorType.DEADLINE_EXCEEDED) return 'the server does not answer';
  if (type === ErrorType.TIMEOUT) return 'the server timed out';
  if (type === ErrorType.NOT_LEADER) return 'the cluster has no steady leader';
  if (message.includes('ECONNREFUSED')) return 'the connection was refused, so the server may be down';
  if (/Name resolution failed/i.test(message)) return 'its host name is unknown';
  if (/certificate|altnames/i.test(message)) {
    return "the server's certificate is not trusted for this host. Name its authority's certificate with tlsCAFile";
  }
  const tls = channel.insecure
    ? 'If the server uses TLS, remove tls=false'
    : 'If the server runs without TLS, add ?tls=false';
  if (message.includes('Failed to discover')) return `no node of the cluster answered. ${tls}`;
  if (message.includes('No connection established')) return `no connection could be made. ${tls}`;
  return 'the connection was lost';
}
