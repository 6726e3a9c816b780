import { Injectable } from '@nestjs/common';
import type { Tariff } from '../../../projections/tariff';
import { BooksService } from '../../platform/ledger/books.service';
import { RecentCache } from '../../platform/ledger/recent-cache';
import { textField } from '../../platform/operations/fields';
import { type Bill, billOfPlan } from '../../pricing/bill';
import { planBill } from '../../pricing/engine';
import type { BillPlan } from '../../pricing/plan';
import { type BillRequest, termsOf, usageOf } from '../../pricing/request';

const VIEWS_KEPT = 4;
const PLANS_A_VIEW = 2000;

@Injectable()
export class BillingService {
  /** A billing system asks for many bills of one class and read cycle. A plan holds on to its view, so few are kept. */
  private readonly plans = new RecentCache<RecentCache<BillPlan>, Tariff>(VIEWS_KEPT);

  constructor(private readonly books: BooksService) {}

  async bill(request: BillRequest): Promise<Bill> {
    const tariff = await this.books.tariff(request, textField('class', request.class));
    const terms = termsOf(tariff, request);
    const usage = usageOf(request);
    const plans = this.plans.get(tariff, () => new RecentCache(PLANS_A_VIEW));
    const plan = plans.get(JSON.stringify([terms, ...terms.items]), () => planBill(tariff, terms));
    return billOfPlan(tariff, plan, usage);
  }
}
