import { Controller, Get, Param, Query } from '@nestjs/common';
import type { Day } from '../../../../events/values/calendar';
import type { Options } from '../../../../events/filings/change';
import { BooksService } from '../../../platform/ledger/books.service';
import { Clock } from '../../../platform/ledger/clock';
import { type Classes, classesOf } from '../../../features/overview/classes';
import { type Timeline, timelineOf } from '../../../features/overview/timeline';
import { Field } from '../input/field';
import { DAY } from '../input/field-types';
import { ClassField, OptionField, RatesQuery, ViewQuery } from '../input/questions';
import { Answers, BOOK } from '../openapi/operation';
import * as schemas from '../openapi/overview';

export class TimelineQuery extends ViewQuery {
  @ClassField class!: string;
  @Field(DAY, 'The first day. By default, the first with rates.') from?: Day;
  @Field(DAY, 'The last day. By default, today or a year past the last date that a filing names.') to?: Day;
  @OptionField option?: Options;
}

@Controller(BOOK)
export class OverviewController {
  constructor(
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  @Get('classes')
  @Answers('Each class, with its options, the days on record and what its bill needs', schemas.classes)
  async classes(@Param('book') book: string, @Query() query: RatesQuery): Promise<Classes> {
    const question = { book, classes: query.class, options: query.option, ...query };
    return classesOf(await this.books.tariff(question), question, this.clock.today());
  }

  @Get('timeline')
  @Answers("A class's rates through time, with their components and certainty", schemas.timeline)
  async timeline(@Param('book') book: string, @Query() query: TimelineQuery): Promise<Timeline> {
    const question = { book, options: query.option, ...query };
    return timelineOf(await this.books.tariff(question), question, this.clock.today());
  }
}
