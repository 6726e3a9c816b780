import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get, Header, Query, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { StoreError } from '../../../../events/values/error';
import { BooksService } from '../../../platform/ledger/books.service';
import { type Receipt, receiptOf } from '../../../platform/ledger/writer.service';
import { BooksQuery } from '../input/questions';
import { LIMITS } from '../limits';
import { Answers } from '../openapi/operation';
import * as record from '../openapi/record';
import { boolean, named, object } from '../openapi/schema';
import { pageOf } from '../paging';

interface Health {
  readonly ok: true;
}

const health = named('Health', object<Health>({ ok: boolean }));

@Controller()
export class ServiceController {
  /** Only the running application can describe itself, so the server sets this. */
  describe: () => object = () => ({});

  constructor(private readonly ledger: BooksService) {}

  @Get('health')
  @Header('cache-control', 'no-store')
  @Answers('Whether the process is alive', health)
  health(): Health {
    return { ok: true };
  }

  @Get('ready')
  @Header('cache-control', 'no-store')
  @Answers('Whether the store can be reached, and every book is whole and being followed', health)
  async ready(): Promise<Health> {
    const silence = sleep(LIMITS.readyMs, undefined, { ref: false }).then(() => {
      throw new StoreError('store-unreachable', `The store gave no answer within ${LIMITS.readyMs} ms.`);
    });
    await Promise.race([this.ledger.checkReady(), silence]);
    return { ok: true };
  }

  @Get('openapi.json')
  @Answers('This document', { type: 'object' })
  openapi(): object {
    return this.describe();
  }

  @Get('v1/books')
  @Answers("The ledger's books, each with the head of its chain", record.books)
  async books(
    @Query() query: BooksQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<{ books: Receipt[] }> {
    const books = (await this.ledger.all()).map(({ id, head }) => receiptOf(id, head));
    return pageOf({ books }, 'books', query, reply);
  }
}
