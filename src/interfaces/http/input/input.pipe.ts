import { Injectable, type PipeTransform } from '@nestjs/common';
import { badField, quoted } from '../../../../events/values/error';
import { type Form, isList, isRecord } from '../../../../events/values/forms/form';
import { readInput } from '../../../../events/values/forms/read-input';
import { type FieldRule, declaredFields } from '../../../../events/values/forms/shape';
import { mention, say } from '../../../../events/values/wording';
import { LIMITS } from '../limits';
import type { Job } from '../perform';
import type { OperationRequest } from '../request';
import type { Route } from '../route';
import { unauthorized } from '../token.guard';
import { readJson, unknownField } from './body';
import { readFiles } from './files';

function checkSize(field: string, value: unknown): void {
  const values = isRecord(value) ? Object.values(value) : isList(value) ? value : [value];
  if (isList(value) && value.length > LIMITS.listLength) {
    throw badField(field, say`${mention(field)} may have at most ${LIMITS.listLength} values.`);
  }
  if (values.some((each) => typeof each === 'string' && each.length > LIMITS.textLength)) {
    throw badField(field, say`${mention(field)} may have text of up to ${LIMITS.textLength} characters.`);
  }
}

/** A string is the file's text, whatever it looks like: never a path. */
function inline(value: unknown, form: Form): unknown {
  const one = (each: unknown): unknown => (typeof each === 'string' ? { text: each } : each);
  return form.typing?.repeats ? [value].flat().map(one) : one(value);
}

/** What the headers say in place of parameters. A client that reconnects to a feed repeats its first URL. */
function readHeaders({ stream, type, operation }: Route, { headers }: OperationRequest, mends: unknown): object {
  const { 'if-match': match = '*', 'last-event-id': id = '' } = headers as Record<string, string | undefined>;
  if (stream?.kind === 'feed' && id !== '') {
    if (/^\d{1,15}$/.test(id)) return { after: id };
    throw badField('Last-Event-ID', `Last-Event-ID is ${quoted(id)}, and must be the position of a step.`);
  }
  if (match === '*' || !operation.wrote) return {};
  if (!declaredFields(type).has('mends')) throw badField('If-Match', 'Only a correction takes If-Match.');
  return { mends: [mends ?? [], match.split(/\s*,\s*/)].flat() };
}

/**
 * A caller with no token sees no proposals. A question about them is refused, since an answer without them would
 * mislead.
 */
function refuseProposals(input: object): void {
  for (const [field, value] of Object.entries(input)) {
    if (/propos(al|ed)/i.test(field) && value !== false) throw unauthorized([mention(field)]);
  }
}

/** Reads the operation's input from the path, the query, the headers and the body. An unknown field is refused. */
@Injectable()
export class InputPipe implements PipeTransform<OperationRequest> {
  async transform(request: OperationRequest): Promise<Job> {
    const { route } = request.routeOptions.config;
    const { operation } = route;
    const given = await readFields(route, request);
    const input = readInput(route.type, { ...given, ...readHeaders(route, request, given.mends) });
    if (request.user.approvedOnly) refuseProposals(input);
    if (operation.wrote) input.by = request.user.by;
    if (operation.paged && input.format === undefined) input.limit ??= LIMITS.pageLength;
    if (route.stream?.kind === 'upload') input.file = request.raw;
    request.input = input;
    return { route, input, approvedOnly: request.user.approvedOnly };
  }
}

async function readFields(route: Route, request: OperationRequest): Promise<Record<string, unknown>> {
  const { type, inPath, inQuery, inBody, operation } = route;
  const fields = declaredFields(type);
  const given: Record<string, unknown> = {};
  const take = (field: string, value: unknown, isQuery: boolean): void => {
    const { form } = fields.get(field) as FieldRule;
    if (!form.holds) checkSize(field, value);
    // Forms send an empty value for what was left unsaid. But a flag alone in a query is set: `?dryRun` must never write.
    if (value !== '') given[field] = form.holds ? inline(value, form) : value;
    else if (isQuery && form.typing?.placeholder === undefined) given[field] = true;
  };

  for (const [parameter, value] of Object.entries(request.query as object)) {
    const field = inQuery.get(parameter);
    if (field === undefined) throw unknownField('query', parameter, inQuery.keys());
    take(field, value, true);
  }
  for (const [key, value] of Object.entries(inBody.length > 0 ? await readJson(request.raw) : {})) {
    if (!inBody.includes(key)) throw unknownField('body', key, inBody);
    take(key, value, false);
  }
  for (const field of inPath) if (fields.has(field)) given[field] = (request.params as Record<string, string>)[field];
  if (route.stream || operation.body === undefined) return given;
  return { ...given, ...(await readFiles(route, request.raw, operation.body)) };
}
