import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GossipService } from '@eventstore/db-client/generated/gossip_grpc_pb';
import { ClusterInfo, EndPoint, MemberInfo } from '@eventstore/db-client/generated/gossip_pb';
import { ServerFeaturesService } from '@eventstore/db-client/generated/serverfeatures_grpc_pb';
import { SupportedMethod, SupportedMethods } from '@eventstore/db-client/generated/serverfeatures_pb';
import { StreamsService } from '@eventstore/db-client/generated/streams_grpc_pb';
import { Server, ServerCredentials, type UntypedServiceImplementation } from '@grpc/grpc-js';
import { append, read, type ServiceState } from './double-service';
import { DoubleStreams } from './double-streams';

const ADDRESS = '127.0.0.1';
/** TLS needs a name: Node 26 refuses an IP address as the server's name. */
const TLS_HOST = 'localhost';

interface Options {
  tls?: boolean;
  /** Implies `tls`, since the client sends credentials no other way. */
  credentials?: { username: string; password: string };
}

export type Double = Awaited<ReturnType<typeof startDouble>>;

/**
 * A stand-in for EventStoreDB that the real client can talk to. It runs on this process's event loop, so start a
 * child process with `spawn` or `execFile`, never their `Sync` forms. Add `&defaultDeadline=300` to `url` to
 * shorten the adapter's timeout.
 */
export async function startDouble({ credentials, tls = credentials !== undefined }: Options = {}) {
  const sockets = new Set<Socket>();
  const state: ServiceState = {
    streams: new DoubleStreams(),
    faults: {},
    calls: [],
    open: new Set(),
    authorization:
      credentials && `Basic ${Buffer.from(`${credentials.username}:${credentials.password}`).toString('base64')}`,
    cutConnections: () => sockets.forEach((socket) => socket.destroy()),
  };
  const certificate = tls ? await makeCertificate() : undefined;
  const host = tls ? TLS_HOST : ADDRESS;
  const grpc = grpcServer(state, host, () => port);
  const injector = grpc.createConnectionInjector(certificate?.credentials ?? ServerCredentials.createInsecure());
  const listener = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
    if (state.faults.mute) socket.resume();
    else injector.injectConnection(socket);
  });
  await once(listener.listen(0, ADDRESS), 'listening');
  const { port } = listener.address() as AddressInfo;

  const login = credentials
    ? `${encodeURIComponent(credentials.username)}:${encodeURIComponent(credentials.password)}@`
    : '';
  const query = certificate ? `tlsCAFile=${encodeURIComponent(certificate.file)}` : 'tls=false';
  const down = async () => {
    const closed = new Promise((resolve) => listener.close(resolve));
    state.cutConnections();
    await closed;
  };

  return {
    url: `esdb://${login}${host}:${port}?${query}`,
    port,
    faults: state.faults,
    calls: state.calls,
    /** Metadata, deletes, and every stream by name. */
    streams: state.streams,
    /** A book's stored events: change them to tamper. */
    events: (book: string) => state.streams.stored(`ratebook-${book}`),
    openCalls: () => state.open.size,
    connections: () => sockets.size,
    cutConnections: state.cutConnections,
    /** Ends reads and subscriptions with no error. */
    endCalls: () => state.open.forEach((call) => call.end()),
    /** Closes the port and keeps the events, until `up`. */
    down,
    up: async () => void (await once(listener.listen(port, ADDRESS), 'listening')),
    stop: async () => {
      await down();
      grpc.forceShutdown();
      certificate?.remove();
    },
  };
}

function grpcServer(state: ServiceState, host: string, port: () => number): Server {
  const server = new Server();
  const streams: UntypedServiceImplementation = {
    read: (call) => read(state, call),
    append: (call, reply) => append(state, call, reply),
    batchAppend: () => void state.calls.push('batchAppend'),
  };
  server.addService(StreamsService as never, streams);
  // Current servers advertise BatchAppend, which makes it the client's default.
  server.addService(ServerFeaturesService as never, {
    getSupportedMethods: (_, reply) => {
      const method = new SupportedMethod()
        .setServiceName('event_store.client.streams.streams')
        .setMethodName('batchappend');
      reply(null, new SupportedMethods().setMethodsList([method]));
    },
  });
  server.addService(GossipService as never, {
    read: (_, reply) => {
      state.calls.push('gossip');
      const endPoint = new EndPoint().setAddress(host).setPort(state.faults.leader?.port ?? port());
      const leader = new MemberInfo().setState(MemberInfo.VNodeState.LEADER).setIsAlive(true).setHttpEndPoint(endPoint);
      if (!state.faults.silent) reply(null, new ClusterInfo().setMembersList(state.faults.noQuorum ? [] : [leader]));
    },
  });
  return server;
}

async function makeCertificate() {
  const { generate } = await import('selfsigned');
  const pems = await generate([{ name: 'commonName', value: 'ratebook test' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 2, value: TLS_HOST }] }],
  });
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-double-'));
  const file = join(folder, 'ca.pem');
  writeFileSync(file, pems.cert);
  const pair = { private_key: Buffer.from(pems.private), cert_chain: Buffer.from(pems.cert) };
  return {
    file,
    credentials: ServerCredentials.createSsl(null, [pair]),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
