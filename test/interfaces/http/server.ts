import { type IncomingMessage, request as httpRequest } from 'node:http';
import Ajv from 'ajv/dist/2020';
import { LIMITS } from '../../../src/interfaces/http/limits';
import { type RunningServer, startServer } from '../../../src/interfaces/http/server';
import type { ServerSettings } from '../../../src/interfaces/http/settings';
import { filing, set } from '../../support/filings';

export const TOKEN = 'a-test-token';
export const WRITER = { authorization: `Bearer ${TOKEN}` };
export const NWN = '/v1/books/nw-natural-or';
export const GAS = '/v1/books/test-gas';

/** From 2022-11-01, R's gas costs 0.45 where it cost 0.40. */
export const PGA = filing('pga', '2022-11-01', [set('commodity', '0.45000', { kind: 'pga-update' })]);
export const PROPOSAL = filing('more', '2023-01-01', [set('base', '0.60000')], { status: 'proposed' });

const running: RunningServer[] = [];
afterAll(() => Promise.all(running.map((server) => server.close())));

const STATED_LIMITS = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, STATED_LIMITS));

export async function replyOf(response: IncomingMessage) {
  const bytes = Buffer.concat(await response.toArray());
  const { statusCode: status, headers } = response;
  const type = headers['content-type']?.split(';')[0];
  const text = bytes.toString();
  return { status, headers, type, bytes, text, json: /[/+]json$/.test(type) && text ? JSON.parse(text) : undefined };
}

/** A request that the test writes to at its own pace. */
export function open(url: string, path: string, method = 'GET', headers = {}) {
  const request = httpRequest(url, { path, method, headers, agent: false });
  const response = new Promise<IncomingMessage>((resolve, reject) =>
    request.on('response', resolve).on('error', reject),
  );
  return { request, response };
}

export async function send(url: string, path: string, { method = 'GET', headers = {}, body = undefined } = {}) {
  const isText = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
  const type = isText ? {} : { 'content-type': 'application/json' };
  const { request, response } = open(url, path, method, { connection: 'keep-alive', ...type, ...headers });
  request.end(isText ? body : JSON.stringify(body));
  return replyOf(await response).finally(() => request.destroy());
}

/** The document lets later releases add keys. Here a key that it leaves out is a fault. */
function closed(document) {
  return JSON.parse(JSON.stringify(document), (_, value) =>
    value?.type === 'object' && value.properties ? { ...value, additionalProperties: false } : value,
  );
}

/**
 * Starts a server in this process, where only writes need the token unless `public` is given.
 * Each reply that `get` or `post` gives has been held to its OpenAPI document.
 */
export async function serve(ledger: string, settings: Partial<ServerSettings> = {}) {
  const reports: string[] = [];
  const report = (message) => reports.push(message);
  const server = await startServer({
    ledger,
    host: '127.0.0.1',
    port: 0,
    tokens: [['tester', TOKEN]],
    public: 'all',
    report,
    oneThread: true,
    ...settings,
  });
  running.push(server);
  const document = (await send(server.url, '/openapi.json')).json;
  const formats = { date: /^\d{4}-\d\d-\d\d$/, 'date-time': /^\d{4}-\d\d-\d\dT[\d:.]+Z$/, binary: true } as const;
  const ajv = new Ajv({ strict: false, formats }).addSchema(closed(document), 'api');
  const answered = new Set<string>();

  function hold(method: string, path: string, reply) {
    const pattern = (template) => new RegExp(`^${template.replace(/{\w+}/g, '[^/?]+')}(\\?|$)`);
    const route = Object.keys(document.paths).find((template) => pattern(template).test(path));
    const responses = document.paths[route]?.[method]?.responses;
    const status = reply.status >= 400 ? 'default' : reply.status;
    let pointer = ['components', 'schemas', 'ProblemDocument'];
    if (responses) {
      expect(responses).toHaveProperty([status, ...(reply.status === 304 ? [] : ['content', reply.type])]);
      pointer = ['paths', route, method, 'responses', status, 'content', reply.type, 'schema'];
      answered.add(`${method} ${route} ${status}`);
    }
    if (reply.status === 304) return reply;
    const validate = ajv.getSchema(
      `api#/${pointer.map((part) => encodeURIComponent(`${part}`.replaceAll('/', '~1'))).join('/')}`,
    );
    validate(reply.json ?? reply.text);
    expect({ path, errors: validate.errors }).toEqual({ path, errors: null });
    return reply;
  }

  return {
    ...server,
    document,
    reports,
    answered,
    get: async (path: string, headers = {}) => hold('get', path, await send(server.url, path, { headers })),
    post: async (path: string, body, headers = {}) =>
      hold('post', path, await send(server.url, path, { method: 'POST', headers, body })),
  };
}

export type TestServer = Awaited<ReturnType<typeof serve>>;

/** Waits for what another process or a subscription brings about. */
export async function eventually(check: () => unknown) {
  for (let tries = 0; ; tries++) {
    try {
      return await check();
    } catch (error) {
      if (tries === 300) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
