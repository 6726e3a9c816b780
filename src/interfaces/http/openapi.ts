import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JsonSchema } from '../../../events/values/forms/form';
import { type FieldRule, declaredFields, shape } from '../../../events/values/forms/shape';
import { capitalized } from '../../../events/values/text';
import type { OperationName } from '../../features/operations';
import { PACKAGE_ROOT, packageVersion } from '../../platform/package-root';
import { PROBLEM_TYPE } from './problem';
import type { Route } from './route';
import { BYTES, MEDIA_TYPES, TEXT } from './streams/stream';
import { needsToken } from './token.guard';
import type { PublicPart } from './tokens';

/** What the build works out from the types of the answers. */
interface AnswerSchemas {
  readonly answers: Readonly<Record<OperationName, JsonSchema>>;
  readonly components: Record<string, JsonSchema>;
}

const refTo = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });
const list = (items: JsonSchema): JsonSchema => ({ type: 'array', items });
const json = (schema: JsonSchema): Record<string, JsonSchema> => ({ 'application/json': schema });

function content(types: Readonly<Record<string, JsonSchema>>): object {
  return Object.fromEntries(Object.entries(types).map(([type, schema]) => [type, { schema }]));
}

function response(description: string, types: Readonly<Record<string, JsonSchema>>): object {
  return { description, content: content(types) };
}

const PROBLEM = response('An RFC 9457 problem.', { [PROBLEM_TYPE]: refTo('ProblemDocument') });
const IF_MATCH = {
  name: 'If-Match',
  in: 'header',
  description: 'The ETag of each filing as it was read.',
  schema: TEXT,
};
const NEXT = { type: 'integer', description: 'Only if more follows: what to give as `after` for the next page.' };

function describeParameters({ type, inPath, inQuery }: Route): object[] {
  const query = [...inQuery].map(([name, field]) => {
    const { form, about, required } = declaredFields(type).get(field) as FieldRule;
    const schema = form.schema();
    return { name, in: 'query', required, description: about, schema: schema.type === 'object' ? list(TEXT) : schema };
  });
  const headers = declaredFields(type).has('mends') ? [IF_MATCH] : [];
  return [...inPath.map((name) => ({ name, in: 'path', required: true, schema: TEXT })), ...query, ...headers];
}

function describeBody(route: Route, components: Record<string, JsonSchema>): object | undefined {
  const { operation, inBody, inForm, type } = route;
  if (operation.body !== undefined) {
    const document = { oneOf: [TEXT, { type: 'object' }] };
    const types = { 'application/octet-stream': BYTES, 'application/yaml': document, 'application/json': document };
    const parts = [...inForm].map(([field, { repeats }]) => [field, repeats ? list(BYTES) : BYTES] as const);
    const form = { 'multipart/form-data': { type: 'object', properties: Object.fromEntries(parts) } };
    const description = declaredFields(operation.input).get(operation.body)?.about;
    return { required: true, description, content: content({ ...types, ...(parts.length > 0 && form) }) };
  }
  if (inBody.length === 0) return undefined;
  const name = `${capitalized(route.name)}Input`;
  const whole = shape(type).schema() as { required: string[]; properties: Record<string, JsonSchema> };
  const properties = Object.fromEntries(inBody.map((field) => [field, whole.properties[field]]));
  components[name] = { ...whole, required: whole.required.filter((field) => inBody.includes(field)), properties };
  return { required: true, content: content(json(refTo(name))) };
}

function describeResponses({ stream, method, operation }: Route, answer: JsonSchema): object {
  const tables = operation.download && Object.fromEntries(Object.values(MEDIA_TYPES).map((type) => [type, BYTES]));
  const answered = operation.wrote
    ? {
        200: response('Nothing was written: a dry run, or content already on record.', json(answer)),
        201: response('Written. Every later answer counts it.', json(answer)),
      }
    : { 200: response(stream?.description ?? 'The answer.', stream?.gives(answer) ?? { ...json(answer), ...tables }) };
  const unchanged = { 304: { description: 'The answer is still the one whose ETag is in If-None-Match.' } };
  return { ...answered, ...(method === 'GET' && unchanged), default: PROBLEM };
}

function servicePaths(): Record<string, object> {
  const get = (operationId: string, summary: string, schema = refTo('Health')): object => {
    const responses = { 200: response('The answer.', json(schema)), default: PROBLEM };
    return { get: { operationId, summary, parameters: [], responses } };
  };
  return {
    '/health': get('health', 'Whether the process is alive'),
    '/ready': get('ready', "Whether the store can be reached, and some book is sound; and each book's state"),
    '/openapi.json': get('openapi', 'This document', { type: 'object' }),
  };
}

/**
 * The schemas that the paths refer to. The others, such as that of an answer whose route gives only a file, are
 * dropped.
 */
function reachedFrom(paths: object, components: Record<string, JsonSchema>): Record<string, unknown> {
  const namesIn = (part: unknown): string[] => JSON.stringify(part).match(/(?<="#\/components\/schemas\/)\w+/g) ?? [];
  const reached = new Set(namesIn(paths));
  for (const name of reached) for (const other of namesIn(components[name])) reached.add(other);
  return Object.fromEntries([...reached].sort().map((name) => [name, components[name]]));
}

export function describeApi(routes: readonly Route[], open: PublicPart): object {
  const { answers, components } = JSON.parse(
    readFileSync(join(PACKAGE_ROOT, 'dist/answers.json'), 'utf8'),
  ) as AnswerSchemas;
  const state = { type: 'object', properties: { book: { type: 'string' }, state: { type: 'string' } } };
  const health = { ok: { type: 'boolean' }, books: list(state) };
  components.Health = { type: 'object', properties: health, required: ['ok'] };
  const paths = servicePaths();
  for (const route of routes) {
    const { name, operation, method } = route;
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    const answer = answers[name];
    const page = operation.paged && components[String(answer.$ref).replace(/.*\//, '')];
    if (page) (page.properties as { next?: JsonSchema }).next ??= NEXT;
    const described = {
      operationId:
        path in paths && operation.routes.length > 1 ? `${name}By${method === 'GET' ? 'Get' : 'Post'}` : name,
      summary: operation.summary,
      parameters: describeParameters(route),
      requestBody: method === 'POST' ? describeBody(route, components) : undefined,
      responses: describeResponses(route, answer),
      security: needsToken(operation, open) ? [{ bearer: [] }] : undefined,
    };
    paths[path] = { ...paths[path], [method.toLowerCase()]: described };
  }
  const description = 'Exact, cited gas rates and bills for any date. Every figure is a decimal string.';
  const securitySchemes = { bearer: { type: 'http', scheme: 'bearer', description: 'RATEBOOK_TOKEN' } };
  return {
    openapi: '3.1.0',
    info: { title: 'ratebook', description, version: packageVersion() },
    paths,
    components: { securitySchemes, schemas: reachedFrom(paths, components) },
  };
}
