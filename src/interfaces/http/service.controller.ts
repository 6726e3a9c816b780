import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Get, Header, Inject } from '@nestjs/common';
import { StoreError } from '../../../events/values/error';
import { Ledger } from '../../platform/ledger/ledger';
import { LIMITS } from './limits';
import { describeApi } from './openapi';
import { type Route, ROUTES } from './route';

@Controller()
export class ServiceController {
  private document: object | undefined;

  constructor(
    private readonly ledger: Ledger,
    @Inject(ROUTES) private readonly routes: readonly Route[],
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
    await Promise.race([this.ledger.books.checkReady(), silence]);
    return { ok: true };
  }

  @Get('openapi.json')
  openapi(): object {
    return (this.document ??= describeApi(this.routes));
  }
}
