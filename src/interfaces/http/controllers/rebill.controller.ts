import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Writable } from 'node:stream';
import { Controller, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiOperation } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { RatebookError } from '../../../../events/values/error';
import { BooksService } from '../../../platform/ledger/books.service';
import { earlierViewOf, type RebillOptions } from '../../../features/rebill/options';
import { RebillService } from '../../../features/rebill/rebill.service';
import { badField } from '../../../platform/operations/fields';
import type { TableFormat } from '../../../platform/tables/encoder';
import { RebillQuery } from '../input/bills';
import { withUpload } from '../input/upload';
import { LIMITS } from '../limits';
import { rebillSummary } from '../openapi/bills';
import { BOOK, Gives } from '../openapi/operation';
import { described, text } from '../openapi/schema';
import { problemOf } from '../problem';

const MEDIA_TYPES: Readonly<Record<TableFormat, string>> = {
  csv: 'text/csv',
  jsonl: 'application/x-ndjson',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const FILE = { type: 'string', format: 'binary' };

function optionsOf(query: RebillQuery): RebillOptions {
  const { summary, option, item, beforeAt, beforeKnownOn, beforeProposals, ...rest } = query;
  const format = query.format ?? (summary === 'last' ? 'jsonl' : 'csv');
  if (summary === 'last' && format !== 'jsonl') throw badField('summary', 'summary=last needs format=jsonl.');

  return {
    name: 'body',
    ...rest,
    format: summary === 'only' ? 'csv' : format,
    options: option,
    items: item,
    includeProposed: query.includeProposed ?? beforeProposals,
    before: earlierViewOf(beforeAt, beforeKnownOn, beforeProposals),
  };
}

/** Takes the reply over. Until the first rows are ready, a refusal can still be a problem document. */
function begin(reply: FastifyReply, format: TableFormat): ServerResponse {
  if (reply.raw.headersSent) return reply.raw;
  const type = MEDIA_TYPES[format] + (format === 'xlsx' ? '' : '; charset=utf-8');
  return reply.hijack().raw.writeHead(200, { ...reply.getHeaders(), 'content-type': type } as OutgoingHttpHeaders);
}

/** Where the rows go: to the caller, at the caller's pace, or nowhere. It closes when the caller leaves. */
function rowsFor(reply: FastifyReply, format: TableFormat | undefined): Writable {
  const rows = new Writable({
    write(chunk: Buffer, _, done) {
      if (format === undefined) done();
      else begin(reply, format).write(chunk, done);
    },
  });
  reply.raw.once('close', () => rows.destroy());
  return rows;
}

@Controller(BOOK)
export class RebillController {
  private running = 0;

  constructor(
    private readonly books: BooksService,
    private readonly rebilling: RebillService,
  ) {}

  @Post('rebill')
  @HttpCode(200)
  @ApiOperation({ summary: 'A bill for each row of a usage file, streamed. Nothing is stored' })
  @ApiConsumes('application/octet-stream')
  @ApiBody({ description: 'The usage file: CSV, xlsx or Green Button, told by its content.', schema: FILE })
  @Gives(200, 'The rows, or with summary=only the summary. The header Ratebook-Position has the position.', {
    [MEDIA_TYPES.csv]: text,
    [MEDIA_TYPES.jsonl]: described(text, 'An object a row; with summary=last, then {"summary": RebillSummary}.'),
    [MEDIA_TYPES.xlsx]: FILE,
    'application/json': rebillSummary,
  })
  async rebill(@Param('book') book: string, @Query() query: RebillQuery, @Res() reply: FastifyReply): Promise<void> {
    const options = { book, ...optionsOf(query) };
    const { position: at } = (await this.books.tariff(options)).view;
    if (this.running >= LIMITS.rebillsAtOnce) {
      throw new RatebookError('busy', `${LIMITS.rebillsAtOnce} files are being billed, which is the limit. Try again.`);
    }
    this.running += 1;
    try {
      reply.header('ratebook-position', at);
      const rows = rowsFor(reply, query.summary === 'only' ? undefined : options.format);
      const summary = await withUpload(reply.request.raw, (path) => this.run(path, rows, { ...options, at }));
      if (query.summary === 'only') return void reply.send(summary);
      begin(reply, options.format ?? 'csv').end(query.summary === 'last' ? `${JSON.stringify({ summary })}\n` : '');
    } catch (error) {
      const endsInWords = reply.raw.headersSent && query.summary === 'last';
      if (endsInWords) reply.raw.end(`${JSON.stringify({ problem: problemOf(error) })}\n`);
      throw error;
    } finally {
      this.running -= 1;
    }
  }

  private async run(path: string, rows: Writable, options: RebillOptions): ReturnType<RebillService['rebill']> {
    const limit = AbortSignal.timeout(LIMITS.rebillMs);
    limit.addEventListener('abort', () => rows.destroy());
    try {
      return await this.rebilling.rebill(path, rows, options);
    } catch (error) {
      if (!limit.aborted) throw error;
      const message = `The file took over ${LIMITS.rebillMs / 1000} seconds, which is the limit. Split it, or use ratebook rebill.`;
      throw new RatebookError('too-large', message, { field: 'body' });
    }
  }
}
