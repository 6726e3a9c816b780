import { Injectable } from '@nestjs/common';
import type { Tariff } from '../../projections/tariff';
import { BooksService } from '../ledger/books.service';
import { RecentCache } from '../ledger/recent-cache';
import { textField } from '../request/fields';
import { type Bill, billOfPlan } from './bill';
import { planBill } from './engine';
import type { BillPlan } from './plan';
import { type BillRequest, termsOf, usageOf } from './request';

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
