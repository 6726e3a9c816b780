import type { InputClass } from '../../../events/values/forms/form';
import { count, oneOf } from '../../../events/values/forms/scalars';
import { declaredFields, merged, Optional } from '../../../events/values/forms/shape';
import { libraryNames, type Names } from '../../../events/values/wording';
import { loadOperation, type OperationName, OPERATIONS } from '../../features/operations';
import type { Operation } from '../../platform/operations/operation';
import { TABLE_FORMATS, type TableFormat } from '../../tables/encoder';
import { LIMITS } from './limits';
import { STREAMS } from './streams';
import type { StreamRoute } from './streams/stream';

/** One way to reach an operation over HTTP. */
export interface Route {
  readonly name: OperationName;
  readonly operation: Operation;
  readonly stream: StreamRoute | undefined;
  readonly method: 'GET' | 'POST';
  readonly path: string;
  /** The class that the request is checked against. */
  readonly type: InputClass;
  readonly inPath: readonly string[];
  /** The field that each parameter of the query stands for. */
  readonly inQuery: ReadonlyMap<string, string>;
  /** The keys of a JSON body. None if the route takes a file or no body. */
  readonly inBody: readonly string[];
  /** The files that may come as the parts of a form. None if the route takes no form. */
  readonly inForm: ReadonlyMap<string, { readonly repeats?: boolean }>;
  readonly names: Names;
  /** Whether it takes milliseconds on any book. Every other route is answered by the slow thread. */
  readonly isQuick: boolean;
}

const QUICK: readonly OperationName[] = ['rates', 'bill', 'terms', 'credit', 'books', 'filings', 'documents'];

export class Paging {
  @Optional(count(0), 'Where the page starts: the `next` of the page before.') readonly after?: number;
  @Optional(count(1, LIMITS.pageLength), `The most items in a page. By default, ${LIMITS.pageLength}.`)
  readonly limit?: number;
}

export class AsTable {
  @Optional(oneOf('a format', TABLE_FORMATS), 'Give the whole answer as a table in this format, and not as JSON.')
  readonly format?: TableFormat;
}

/** A route whose body stands for several files, or is a usage file, takes a form too, with a part for each file. */
function formParts({ input, body = '' }: Operation, stream: StreamRoute | undefined): Route['inForm'] {
  const fields = declaredFields(input);
  if (stream?.kind !== 'upload' && !fields.get(body)?.form.typing?.repeats) return new Map();
  const files = [...fields].filter(([, { form }]) => form.holds === 'file');
  return new Map(files.map(([field, { form }]) => [field, form.typing ?? {}]));
}

function newRoute(name: OperationName, operation: Operation, declared: string): Route {
  const stream = STREAMS[name];
  const [method, place] = declared.split(' ') as [Route['method'], string];
  const path = place.startsWith('/') ? place : `/v1/books/:book/${place}`;
  const inPath = path.split('/').flatMap((part) => (part.startsWith(':') ? part.slice(1) : []));
  const more = [...(operation.paged ? [Paging] : []), ...(operation.download ? [AsTable] : [])];
  const type = stream?.query ?? (more.length > 0 ? merged(operation.input, ...more) : operation.input);
  const takesJson = method === 'POST' && operation.body === undefined && !operation.readsStore;
  const [inQuery, inBody] = [new Map<string, string>(), [] as string[]];
  for (const [field, { form }] of declaredFields(type)) {
    if (inPath.includes(field) || field === operation.body || form.holds === 'local') continue;
    // Every write takes `dryRun` in its query, whatever its body is.
    if (takesJson && field !== 'dryRun') inBody.push(field);
    else if (form.typing && !form.holds) inQuery.set(form.typing.each ?? field, field);
  }
  const parameters = new Map([...inQuery].map(([parameter, field]) => [field, parameter]));
  const names: Names = (mention) => {
    const parameter = parameters.get(mention.field);
    if (parameter === undefined) return libraryNames(mention);
    return mention.value === undefined ? parameter : `${parameter}=${mention.value}`;
  };
  const [inForm, isQuick] = [formParts(operation, stream), QUICK.includes(name)];
  return { name, operation, stream, method, path, type, inPath, inQuery, inBody, inForm, names, isQuick };
}

export async function loadRoutes(): Promise<Route[]> {
  const routes: Route[] = [];
  for (const name of Object.keys(OPERATIONS) as OperationName[]) {
    const operation = await loadOperation(name);
    routes.push(...operation.routes.map((declared) => newRoute(name, operation, declared)));
  }
  return routes;
}

export const ROUTES = Symbol('Routes');
