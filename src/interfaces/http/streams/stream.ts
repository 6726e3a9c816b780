import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Writable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { JsonSchema, InputClass } from '../../../../events/values/forms/form';
import type { Names } from '../../../../events/values/wording';
import { Ledger } from '../../../platform/ledger/ledger';
import type { Checked } from '../../../platform/operations/operation';
import type { TableFormat } from '../../../tables/encoder';

/** A route that is written by hand, since its answer is a file or never ends. */
export interface Stream<Query extends object = object> {
  readonly query: InputClass<Query>;
  /** For OpenAPI: what a 200 is, and its schema in each media type. `answer` is the schema of the operation's own. */
  readonly description: string;
  readonly gives: (answer: JsonSchema) => Readonly<Record<string, JsonSchema>>;
  send(query: Checked<Query>, reply: FastifyReply, ledger: Ledger, names: Names): Promise<void>;
}

export const MEDIA_TYPES: Readonly<Record<TableFormat, string>> = {
  csv: 'text/csv',
  jsonl: 'application/x-ndjson',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export const TEXT = { type: 'string' };
export const BYTES = { type: 'string', format: 'binary' };

/** A file's name may be anyone's text, so it goes into the header only percent-encoded. */
export function dispositionOf(how: 'inline' | 'attachment', name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `${how}; filename*=UTF-8''${encoded}`;
}

/** Takes the reply over. Until the first bytes are ready, a refusal can still be a problem document. */
export function begin(reply: FastifyReply, type: string): ServerResponse {
  if (reply.raw.headersSent) return reply.raw;
  return reply.hijack().raw.writeHead(200, { ...reply.getHeaders(), 'content-type': type } as OutgoingHttpHeaders);
}

/** Where a file goes: to the caller, at the caller's pace, or with no `type` nowhere. It closes when the caller leaves. */
export function outputTo(reply: FastifyReply, type: string | undefined): Writable {
  const output = new Writable({
    write(chunk: Buffer, _, done) {
      if (type === undefined) done();
      else begin(reply, type).write(chunk, done);
    },
  });
  reply.raw.once('close', () => output.destroy());
  return output;
}
