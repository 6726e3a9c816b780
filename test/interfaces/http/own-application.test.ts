import { Catch, Controller, Get, Module, Query } from '@nestjs/common';
import { APP_FILTER, NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Ratebook, RatebookError, RatebookModule } from '../../../src';
import { RATE_CASE } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { PGA, send } from './server';

@Controller('quote')
class QuoteController {
  constructor(private readonly ratebook: Ratebook) {}

  @Get()
  async quote(@Query('therms') therms: string) {
    return (await this.ratebook.bill({ class: 'R', from: '2022-11-01', to: '2022-12-01', therms })).total;
  }
}

test("a user's own application injects Ratebook, gets none of our routes, and closes the ledger", async () => {
  const ledger = await ledgerWith([RATE_CASE]);

  @Module({ imports: [RatebookModule.forRoot({ ledger: ledger.path })], controllers: [QuoteController] })
  class ShopModule {}

  const app = await NestFactory.create(ShopModule, new FastifyAdapter(), { logger: false, abortOnError: false });
  await app.listen(0, '127.0.0.1');
  const injected = app.get(Ratebook);
  try {
    const url = await app.getUrl();
    expect((await send(url, '/quote?therms=100')).text).toBe('100.00');
    await ledger.record([asFile(PGA)]);
    expect((await send(url, '/quote?therms=100')).text).toBe('105.00');
    expect((await send(url, '/v1/books')).status).toBe(404);
  } finally {
    await app.close();
  }
  await expect(injected.books()).rejects.toMatchObject({ code: 'store-closed' });
});

@Catch(RatebookError)
class OwnFilter {
  catch(error, host) {
    host.switchToHttp().getResponse().code(418).send({ code: error.code });
  }
}

test.each([
  [[], 400],
  [[{ provide: APP_FILTER, useClass: OwnFilter }], 418],
])("a refusal is no 500, and the application's own filter comes first", async (providers, status) => {
  @Module({ controllers: [QuoteController] })
  class QuotesModule {}

  @Module({ imports: [RatebookModule.forRoot({ ledger: ':memory:', isGlobal: true }), QuotesModule], providers })
  class ShopModule {}

  const app = await NestFactory.create(ShopModule, new FastifyAdapter(), { logger: false, abortOnError: false });
  await app.listen(0, '127.0.0.1');
  const reply = await send(await app.getUrl(), '/quote?therms=many').finally(() => app.close());
  expect([reply.status, reply.json.code]).toEqual([status, 'bad-input']);
});
