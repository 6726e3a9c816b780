import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { type Audit, AuditService, type Sheets } from '../../../features/audit/audit.service';
import { CustodyService } from '../../../features/log/custody.service';
import { type FilingAnswer, type Filings, FilingsService } from '../../../features/log/filings.service';
import { type Log, LogService } from '../../../features/log/log.service';
import type { Verification } from '../../../features/log/verification';
import { ReadsStore } from '../caching';
import { DayListQuery, EventsQuery, ListQuery, VerifyQuery, ViewQuery } from '../input/questions';
import { LIMITS } from '../limits';
import { Answers, BOOK } from '../openapi/operation';
import * as schemas from '../openapi/record';
import { linkToNext, pageOf } from '../paging';

@Controller(BOOK)
export class RecordController {
  constructor(
    private readonly register: FilingsService,
    private readonly log: LogService,
    private readonly custody: CustodyService,
    private readonly auditor: AuditService,
  ) {}

  @Get('filings')
  @Answers('Each filing, with its status and history', schemas.filings)
  async filings(
    @Param('book') book: string,
    @Query() query: ListQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Filings> {
    return pageOf(await this.register.filings({ book, ...query }), 'filings', query, reply);
  }

  @Get('filings/:filing')
  @Answers('One filing, with its status and history', schemas.filing)
  filing(
    @Param('book') book: string,
    @Param('filing') filing: string,
    @Query() query: ViewQuery,
  ): Promise<FilingAnswer> {
    return this.register.filing({ book, filing, ...query });
  }

  @Get('events')
  @ReadsStore
  @Answers("The book's events, in the order of recording", schemas.events)
  async events(
    @Param('book') book: string,
    @Query() query: EventsQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Log> {
    const page = await this.log.events({ book, limit: LIMITS.pageLength, ...query });
    if (page.next !== null) linkToNext(reply, page, page.next);
    return page;
  }

  @Get('verify')
  @ReadsStore
  @Answers("Check the book's hash chain in the store", schemas.verification)
  verify(@Param('book') book: string, @Query() query: VerifyQuery): Promise<Verification> {
    return this.custody.verify({ book, ...query });
  }

  @Get('audit')
  @Answers("What doesn't add up, and what is missing or overdue", schemas.audit)
  async audit(
    @Param('book') book: string,
    @Query() query: DayListQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Audit> {
    return pageOf(await this.auditor.audit({ book, ...query }), 'findings', query, reply);
  }

  @Get('sheets')
  @Answers('The revision of every sheet in force', schemas.sheets)
  async sheets(
    @Param('book') book: string,
    @Query() query: DayListQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Sheets> {
    return pageOf(await this.auditor.sheets({ book, ...query }), 'sheets', query, reply);
  }
}
