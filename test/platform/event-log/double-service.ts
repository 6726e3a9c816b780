import { Empty, StreamIdentifier, UUID } from '@eventstore/db-client/generated/shared_pb';
import { AppendReq, AppendResp, ReadReq, ReadResp } from '@eventstore/db-client/generated/streams_pb';
import {
  Metadata,
  type sendUnaryData,
  type ServerReadableStream,
  type ServerWritableStream,
  status,
} from '@grpc/grpc-js';
import type { DoubleEvent, DoubleStreams, Expected, Proposed } from './double-streams';

export interface Failure {
  code: status;
  details?: string;
  trailers?: Record<string, string>;
}

/** Set and unset these at any time. */
export interface Faults {
  /** Takes calls and never answers them. */
  silent?: boolean;
  /** Takes new connections and never says a byte, not even for TLS. */
  mute?: boolean;
  /** A read that has more than this many events to send sends this many, then fails as a lost connection does. */
  dropReadsAfter?: number;
  /** Likewise, but then says nothing more. */
  stallReadsAfter?: number;
  /** Reads forwards never pass this revision of a book, and end as if all were well. */
  endReadsAt?: number;
  /** This many of the next appends to a book are written, and their connection is cut before the reply. */
  loseAppendReplies?: number;
  /** Answers every call as a server does that is still starting, or with these words. */
  notReady?: boolean | string;
  /** Makes it a follower: it reads from its own copy and passes appends on, unless a call requires the leader. */
  leader?: { port: number; streams: DoubleStreams };
  /** Its gossip has no node that can be used, as when most of the cluster is down. */
  noQuorum?: boolean;
  /** Called before each append is written. A failure that it returns is the reply. */
  onAppend?: (stream: string, events: Proposed[]) => Failure | undefined | void;
}

export interface ServiceState {
  streams: DoubleStreams;
  faults: Faults;
  /** The method of each call so far, with an append's expected revision. */
  calls: string[];
  open: Set<ReadCall>;
  authorization: string | undefined;
  cutConnections(): void;
}

type ReadCall = ServerWritableStream<ReadReq, ReadResp>;

const MAX_APPEND_SIZE = 1024 * 1024;
const text = (bytes: Uint8Array) => Buffer.from(bytes).toString();
const identifier = (stream: string) => new StreamIdentifier().setStreamName(Uint8Array.from(Buffer.from(stream)));
const isBook = (stream: string) => stream.startsWith('ratebook-');

function grpcError({ code, details = status[code], trailers = {} }: Failure) {
  const metadata = new Metadata();
  for (const [key, value] of Object.entries(trailers)) metadata.set(key, value);
  return { code, details, metadata };
}

function refusal(state: ServiceState, metadata: Metadata, stream: string): Failure | undefined {
  if (metadata.get('authorization')[0] !== state.authorization) return { code: status.UNAUTHENTICATED };
  const { notReady, leader } = state.faults;
  if (notReady) return { code: status.UNAVAILABLE, details: notReady === true ? 'Server Is Not Ready' : notReady };
  if (leader && metadata.get('requires-leader')[0] === 'true') {
    const endpoint = { 'leader-endpoint-host': '127.0.0.1', 'leader-endpoint-port': String(leader.port) };
    return {
      code: status.NOT_FOUND,
      details: 'Leader info available',
      trailers: { exception: 'not-leader', ...endpoint },
    };
  }
  if (!state.streams.tombstones.has(stream)) return undefined;
  return { code: status.FAILED_PRECONDITION, trailers: { exception: 'stream-deleted', 'stream-name': stream } };
}

function eventReply(stream: string, event: DoubleEvent): ReadResp {
  const recorded = new ReadResp.ReadEvent.RecordedEvent()
    .setId(new UUID().setString(event.id))
    .setStreamIdentifier(identifier(stream))
    .setStreamRevision(String(event.revision))
    .setData(Buffer.from(event.data).toString('base64'))
    .setCustomMetadata(Buffer.from(event.metadata).toString('base64'));
  recorded.getMetadataMap().set('type', event.type).set('content-type', event.contentType).set('created', '0');
  return new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(recorded));
}

export function read(state: ServiceState, call: ReadCall): void {
  const { streams, faults } = state;
  const options = call.request.getOptions()!;
  const from = options.getStream()!;
  const stream = text(from.getStreamIdentifier()!.getStreamName_asU8());
  state.calls.push(options.hasSubscription() ? 'subscribe' : 'read');
  state.open.add(call);
  call.once('close', () => state.open.delete(call));
  if (faults.silent) return;
  const failure = refusal(state, call.metadata, stream);
  if (failure) return void call.emit('error', grpcError(failure));
  if (options.hasSubscription())
    return subscribe(state, call, stream, from.hasRevision() ? Number(from.getRevision()) : -1);

  let events = streams.visible(stream);
  if (!events) {
    call.write(new ReadResp().setStreamNotFound(new ReadResp.StreamNotFound().setStreamIdentifier(identifier(stream))));
    return void call.end();
  }
  const start = from.hasRevision() ? Number(from.getRevision()) : from.hasEnd() ? Infinity : 0;
  const end = isBook(stream) ? (faults.endReadsAt ?? Infinity) : Infinity;
  events =
    options.getReadDirection() === ReadReq.Options.ReadDirection.BACKWARDS
      ? events.filter(({ revision }) => revision <= start).reverse()
      : events.filter(({ revision }) => revision >= start && revision <= end);
  events = events.slice(0, Number(options.getCount()));
  const limit = faults.dropReadsAfter ?? faults.stallReadsAfter ?? Infinity;
  for (const event of events.slice(0, limit)) call.write(eventReply(stream, event));
  if (events.length <= limit) call.end();
  else if (faults.dropReadsAfter !== undefined) call.emit('error', grpcError({ code: status.UNAVAILABLE }));
}

function subscribe({ streams, faults }: ServiceState, call: ReadCall, stream: string, after: number): void {
  const send = () => {
    if (faults.silent || call.writableEnded) return;
    for (const event of (streams.visible(stream) ?? []).filter(({ revision }) => revision > after)) {
      call.write(eventReply(stream, event));
      after = event.revision;
    }
  };
  call.write(new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation().setSubscriptionId(stream)));
  send();
  call.write(new ReadResp().setCaughtUp(new ReadResp.CaughtUp()));
  streams.listeners.add(send);
  call.once('close', () => streams.listeners.delete(send));
}

export function append(
  state: ServiceState,
  call: ServerReadableStream<AppendReq, AppendResp>,
  reply: sendUnaryData<AppendResp>,
): void {
  const requests: AppendReq[] = [];
  call.on('data', (request) => requests.push(request));
  call.on('end', () => {
    const { faults } = state;
    const { streams } = faults.leader ?? state;
    const options = requests[0]?.getOptions();
    if (!options || call.cancelled) return;
    const stream = text(options.getStreamIdentifier()!.getStreamName_asU8());
    const expected: Expected = options.hasRevision()
      ? Number(options.getRevision())
      : options.hasNoStream()
        ? -1
        : 'any';
    state.calls.push(`append ${expected}`);
    if (faults.silent) return;
    const events = requests.slice(1).map(proposed);
    const failure = refusal(state, call.metadata, stream) ?? tooLarge(events) ?? faults.onAppend?.(stream, events);
    if (failure) return reply(grpcError(failure));

    const revision = streams.append(stream, expected, events);
    if (faults.loseAppendReplies && isBook(stream)) {
      faults.loseAppendReplies -= 1;
      return state.cutConnections();
    }
    if (revision !== undefined) {
      return reply(null, new AppendResp().setSuccess(new AppendResp.Success().setCurrentRevision(String(revision))));
    }
    const wrong = new AppendResp.WrongExpectedVersion();
    if (streams.head(stream) < 0) wrong.setCurrentNoStream(new Empty());
    else wrong.setCurrentRevision(String(streams.head(stream)));
    reply(null, new AppendResp().setWrongExpectedVersion(wrong));
  });
}

function proposed(request: AppendReq): Proposed {
  const message = request.getProposedMessage()!;
  return {
    id: message.getId()!.getString(),
    type: message.getMetadataMap().get('type')!,
    contentType: message.getMetadataMap().get('content-type')!,
    data: text(message.getData_asU8()),
    metadata: text(message.getCustomMetadata_asU8()),
  };
}

function tooLarge(events: Proposed[]): Failure | undefined {
  const size = events.reduce(
    (sum, { data, metadata, type }) => sum + Buffer.byteLength(data + metadata) + 2 * type.length,
    0,
  );
  if (size <= MAX_APPEND_SIZE) return undefined;
  const trailers = { exception: 'maximum-append-size-exceeded', 'maximum-append-size': String(MAX_APPEND_SIZE) };
  return { code: status.INVALID_ARGUMENT, trailers };
}
