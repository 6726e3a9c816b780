import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { type Diff, type History, type Rates, RatesService } from '../../../features/rates/rates.service';
import { type Terms, TermsService } from '../../../features/rates/terms.service';
import { DiffQuery, HistoryQuery, RatesQuery, TermsQuery } from '../input/questions';
import { Answers, BOOK } from '../openapi/operation';
import * as schemas from '../openapi/rates';
import { pageOf } from '../paging';

@Controller(BOOK)
export class RatesController {
  constructor(
    private readonly rating: RatesService,
    private readonly ruling: TermsService,
  ) {}

  @Get('rates')
  @Answers('The rate table on a day, with each component and its sheet', schemas.rates)
  rates(@Param('book') book: string, @Query() query: RatesQuery): Promise<Rates> {
    return this.rating.rates({ book, classes: query.class, options: query.option, ...query });
  }

  @Get('history')
  @Answers("Every change to a class's rates, with its causes", schemas.history)
  async history(
    @Param('book') book: string,
    @Query() query: HistoryQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<History> {
    return pageOf(await this.rating.history({ book, options: query.option, ...query }), 'changes', query, reply);
  }

  @Get('diff')
  @Answers('The net change in the rates or a sample bill, by cause', schemas.diff)
  diff(@Param('book') book: string, @Query() query: DiffQuery): Promise<Diff> {
    return this.rating.diff({ book, options: query.option, ...query });
  }

  @Get('terms')
  @Answers("The rules in force, and the tariff's other dated facts", schemas.terms)
  terms(@Param('book') book: string, @Query() query: TermsQuery): Promise<Terms> {
    return this.ruling.terms({ book, classes: query.class, ...query });
  }
}
