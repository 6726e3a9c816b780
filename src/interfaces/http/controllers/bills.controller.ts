import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import type { Bill } from '../../../pricing/bill';
import { BillingService } from '../../../features/bills/billing.service';
import { type Credits, CreditService } from '../../../features/bills/credit.service';
import { BillBody } from '../input/bills';
import { CreditQuery, NoQuery } from '../input/questions';
import * as schemas from '../openapi/bills';
import { Answers, BOOK } from '../openapi/operation';

@Controller(BOOK)
export class BillsController {
  constructor(
    private readonly billing: BillingService,
    private readonly crediting: CreditService,
  ) {}

  @Post('bills')
  @Answers("One bill, with each line's working. Nothing is stored", schemas.bill)
  bill(@Param('book') book: string, @Query() _: NoQuery, @Body() body: BillBody): Promise<Bill> {
    return this.billing.bill({ book, ...body });
  }

  @Get('credit')
  @Answers('The credits of a billing cycle', schemas.credits)
  credit(@Param('book') book: string, @Query() query: CreditQuery): Promise<Credits> {
    return this.crediting.credit({ book, options: query.option, ...query });
  }
}
