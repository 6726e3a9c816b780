import { addMonths, startOfMonth, endOfMonth, type Month, monthWith } from '../../events/accounts/month';
import type { Options } from '../../events/filings/change';
import { type AccountRule, CARRIED } from '../../events/rules/account';
import { addDays, type Day, LAST_DAY } from '../../events/values/calendar';
import { Exact, type Figure, exactSum, toMoney, UNKNOWN } from '../../events/values/figure';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { Evidence } from '../timeline/evidence';
import {
  type AccountChange,
  accountChanges,
  accountsBy,
  covers,
  type DeferralAccount,
  monthsBetween,
  netOfGrossUp,
  payingDays,
  type Span,
  termSpans,
} from './accounts';
import { Collector, type ForecastVolumes, type Lack, type Payer } from './collector';
import { postedIn } from './postings';

/** Closing is opening + deferred − collected + interest. Negative balances are owed to customers. */
export interface AccountMonth {
  readonly month: Month;
  readonly opening: Figure;
  readonly deferred: Figure;
  readonly collected: Figure;
  readonly interest: Figure;
  readonly closing: Figure;
}

export interface Stop extends Lack {
  /** The first month that lacks a figure. */
  readonly month: Month;
}

export interface Rolled {
  readonly account: DeferralAccount;
  readonly months: readonly AccountMonth[];
  /** Null if the months reach the day asked about, or the account's end. */
  readonly stop: Stop | null;
}

const cents = (amount: Exact): Exact => amount.toDecimalPlaces(2);

export function monthInterest(
  rule: Pick<AccountRule, 'interest' | 'interest-on'>,
  opening: Exact,
  movement: Exact,
): Exact {
  const base = rule['interest-on'] === 'average' ? opening.plus(movement.div(2)) : opening;
  return cents(base.times(rule.interest ?? 0).div(1200));
}

const UNKNOWN_INTEREST: Lack = { cause: 'filing', reason: 'its rate of interest is unknown' };

function closeMonth(rule: AccountRule, month: Month, balance: Figure, deferred: Exact, collected: Exact): AccountMonth {
  const opening = cents(new Exact(balance));
  const interest = monthInterest(rule, opening, deferred.minus(collected));
  const closing = opening.plus(deferred).minus(collected).plus(interest);
  return {
    ...{ month, opening: toMoney(opening), deferred: toMoney(deferred), collected: toMoney(collected) },
    ...{ interest: toMoney(interest), closing: toMoney(closing) },
  };
}

/** A month uses the terms in force on its last day. */
export function termsInMonth({ terms, opened }: DeferralAccount, month: Month): AccountChange {
  return terms.findLast(({ dated }) => monthWith(dated.start) <= month) ?? opened;
}

/** Works a book's accounts forward from what is posted, through the last month that has ended by a day. */
export class RollForward {
  /** The last month for which anything is posted. */
  readonly lastPosted: Month | undefined;
  readonly accounts: readonly DeferralAccount[];
  private readonly collector: Collector;
  private readonly payers = new Map<DeferralAccount, Payer[]>();

  constructor(
    private readonly tariff: Tariff,
    private readonly on: Day,
    private readonly evidence?: Evidence,
    options?: Options,
  ) {
    const { volumes, entries } = postedIn(tariff);
    for (const months of [...volumes.values(), ...entries.values()]) {
      for (const month of months.keys()) if (month > (this.lastPosted ?? '')) this.lastPosted = month;
    }
    this.accounts = accountsBy(tariff, on);
    const from = startOfMonth(monthWith(accountChanges(tariff)[0]?.dated.start ?? on));
    this.collector = new Collector(tariff, { from, to: endOfMonth(addMonths(monthWith(on), 1)) }, evidence, options);
  }

  roll(account: DeferralAccount): Rolled {
    const months: AccountMonth[] = [];
    const [paying, tracked] = [this.listPayers(account), this.trackedBy(account)];
    const lastEnded = addMonths(monthWith(addDays(this.on, 1)), -1);
    const [last = lastEnded] = [lastEnded, monthWith(account.current.dated.change.until ?? LAST_DAY)].sort();
    for (let month = monthWith(account.opened.dated.start); month <= last; month = addMonths(month, 1)) {
      const worked = this.work(account, month, months.at(-1)?.closing ?? account.balance, paying, tracked);
      if ('reason' in worked) return { account, months, stop: { month, ...worked } };
      months.push(worked);
    }
    return { account, months, stop: null };
  }

  /**
   * What the rates of a month would collect on the volumes of each of some other months. Undefined if that is unknown.
   */
  wouldCollect(account: DeferralAccount, month: Month, billed: readonly Month[]): Exact[] | undefined {
    const paying = this.listPayers(account);
    const amounts = billed.map((each) => this.netCollected(paying, termsInMonth(account, month).rule, month, each));
    return amounts.every((amount): amount is Exact => !('reason' in amount)) ? amounts : undefined;
  }

  /** Works the account on from a balance, at the rates of these days on forecast volumes, with nothing more deferred. */
  project(account: DeferralAccount, balance: Figure, days: Span, forecast: ForecastVolumes): AccountMonth[] | Stop {
    const paying = this.listPayers(account).map(({ code, spans }) => ({
      code,
      spans: spans.map((it) => ({
        ...it,
        from: it.from > days.from ? it.from : days.from,
        to: it.to < days.to ? it.to : days.to,
      })),
    }));
    const months: AccountMonth[] = [];
    for (const month of monthsBetween(days.from, days.to)) {
      const { rule } = termsInMonth(account, month);
      if (rule.interest === UNKNOWN) return { month, ...UNKNOWN_INTEREST };
      const collected = this.netCollected(paying, rule, month, forecast);
      if ('reason' in collected) return { month, ...collected };
      months.push(closeMonth(rule, month, months.at(-1)?.closing ?? balance, new Exact(0), collected));
    }
    return months;
  }

  /** Whether any class pays into the account on a day. An unknown rate counts, and one that has ended does not. */
  hasRate(account: DeferralAccount, day: Day): boolean {
    const holds = ({ from, to }: { from: Day; to: Day }): boolean => from <= day && day <= to;
    return this.listPayers(account).some(({ code, spans }) =>
      spans.filter(holds).some(({ component }) => {
        const rate = this.collector.rates.of(code, component).find(holds);
        return rate !== undefined && (rate.rates.length > 0 || (rate.lacks !== undefined && rate.parts.length > 0));
      }),
    );
  }

  private work(
    account: DeferralAccount,
    month: Month,
    balance: Figure,
    paying: Payer[],
    tracked: Payer[],
  ): AccountMonth | Lack {
    const { rule, dated } = termsInMonth(account, month);
    if (balance === UNKNOWN) {
      const why = rule.balance === CARRIED ? 'is carried from no earlier account' : 'is unknown';
      return { cause: 'filing', reason: `its opening balance ${why}` };
    }
    if (month > (this.lastPosted ?? '')) return { cause: 'posting', reason: 'nothing is posted' };
    if (rule.interest === UNKNOWN) return UNKNOWN_INTEREST;
    const entries = postedIn(this.tariff).entries.get(account.id)?.get(month) ?? [];
    if (entries.length > 0 && this.accounts.filter(({ id }) => id === account.id).length > 1) {
      return { cause: 'filing', reason: 'another account has its id, so its entries cannot be told apart' };
    }
    const givenFigures = (wanted: string): Figure[] =>
      entries.flatMap(({ kind, figure }) => (kind === wanted ? figure : []));
    const costs = givenFigures('cost');
    if (rule.tracks !== undefined && costs.length === 0) return { cause: 'posting', reason: 'no cost is posted' };
    const collected = this.netCollected(paying, rule, month);
    if ('reason' in collected) return collected;
    const recovered = this.netCollected(tracked, { ...rule, portion: undefined }, month);
    if ('reason' in recovered) return recovered;

    this.evidence?.use(dated, account.id, endOfMonth(month));
    const unrecovered = exactSum(costs).minus(recovered);
    const deferred = exactSum(givenFigures('amount')).plus(cents(unrecovered.times(rule.share ?? 100).div(100)));
    return closeMonth(rule, month, balance, deferred, collected);
  }

  private netCollected(
    payers: readonly Payer[],
    rule: AccountRule,
    month: Month,
    billed?: Month | ForecastVolumes,
  ): Exact | Lack {
    const gross = this.collector.collect(payers, month, billed);
    return 'reason' in gross ? gross : cents(netOfGrossUp(gross, rule));
  }

  private listPayers(account: DeferralAccount): Payer[] {
    return getOrCreate(this.payers, account, () => {
      const classDays = payingDays(this.tariff, account);
      return this.classesWith(account.terms.map(({ rule }) => rule.component)).map((code) => ({
        code,
        spans: classDays(code).map(({ from, to, terms }) => ({ from, to, component: terms.rule.component })),
      }));
    });
  }

  private trackedBy(account: DeferralAccount): Payer[] {
    const spans = termSpans(account);
    return this.classesWith(account.terms.flatMap(({ rule }) => rule.tracks ?? [])).map((code) => ({
      code,
      spans: spans.flatMap(({ from, to, terms }) =>
        terms.rule.tracks !== undefined && covers(terms, code) ? { from, to, component: terms.rule.tracks } : [],
      ),
    }));
  }

  private classesWith(components: readonly string[]): string[] {
    return [...new Set([...new Set(components)].flatMap((each) => this.collector.rates.classesWith(each)))];
  }
}
