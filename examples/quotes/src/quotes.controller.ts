import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Ratebook } from 'ratebook';
import { GasCosts } from './gas-costs';

/** No method catches a refusal, since ratebook's exception filter gives it its status. */
@Controller()
export class QuotesController {
  constructor(
    private readonly ratebook: Ratebook,
    private readonly gasCosts: GasCosts,
  ) {}

  @Post('filings')
  async record(@Body() filing: object) {
    // The copy is an object whatever was sent. A string would be opened as a path.
    const { book, position } = await this.ratebook.record([{ ...filing }]);
    return { book, position };
  }

  @Get('gas-costs')
  costs(@Query('atFiling') atFiling?: string) {
    return this.ratebook.projection(this.gasCosts, { atFiling });
  }

  @Get('quotes')
  async quote(@Query() query: Record<'class' | 'from' | 'to' | 'therms', string>) {
    const { from, to, therms: usages } = query;
    const requests = String(usages)
      .split(',')
      .map((therms) => ({ class: query.class, from, to, therms }));
    const quotes = [];
    for await (const result of this.ratebook.bills(requests))
      quotes.push(result.error ? { error: result.error.code } : { total: result.total });
    return quotes;
  }
}
