import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get, Header, Inject } from '@nestjs/common';
import { StoreError } from '../../../events/values/error';
import { Ledger } from '../../platform/ledger/ledger';
import { LIMITS } from './limits';
import { describeApi } from './openapi';
import { Reply } from './reply';
import { type Route, ROUTES } from './route';
import { ServerSettings } from './settings';
import { publicPart } from './token.guard';

@Controller()
export class ServiceController {
  private document: Reply | undefined;

  constructor(
    private readonly ledger: Ledger,
    @Inject(ROUTES) private readonly routes: readonly Route[],
    private readonly settings: ServerSettings,
  ) {}

  @Get('health')
  @Header('cache-control', 'no-store')
  health(): object {
    return { ok: true };
  }

  @Get('ready')
  @Header('cache-control', 'no-store')
  async ready(): Promise<object> {
    const silence = sleep(LIMITS.readyMs, undefined, { ref: false }).then(() => {
      throw new StoreError('store-unreachable', `The store gave no answer within ${LIMITS.readyMs} ms.`);
    });
    const states = await Promise.race([this.ledger.books.checkReady(), silence]);
    const books = states.map(({ book, fault }) => ({ book: book.id, state: fault?.code ?? 'ready' }));
    return { ok: true, ...(publicPart(this.settings) !== 'none' && { books }) };
  }

  @Get('openapi.json')
  openapi(): Reply {
    return (this.document ??= new Reply(describeApi(this.routes, publicPart(this.settings))).tagged());
  }
}
