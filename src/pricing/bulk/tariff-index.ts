import type { Options } from '../../../events/filings/change';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Service } from '../plan';
import { type RatesKey, ratedOptions } from '../runs';
import { Conditions } from './conditions';
import { Eras } from './eras';
import { IndexedRates } from './indexed-rates';
import { type Days, OPEN } from './spans';

/** One view of a book, indexed for pricing. A class is indexed when it is first asked for, and only once. */
export class TariffIndex {
  private readonly erasByClasses = new Map<string, Eras>();
  private readonly conditionsByServices = new Map<string, Conditions>();
  private readonly charges = new Map<string, IndexedRates>();

  /** A period that reaches outside the `days` is left to the reference arithmetic. */
  constructor(
    private readonly tariff: Tariff,
    private readonly days: Days = { first: -OPEN, last: OPEN },
  ) {}

  eras(codes: readonly string[]): Eras {
    return getOrCreate(this.erasByClasses, codes.join(), () => new Eras(this.tariff, codes));
  }

  /** Each service's `options` are those that were given. */
  conditions(services: readonly Service[]): Conditions {
    const { tariff } = this;
    const rated = services.map(({ code, options }): [string, Options] => [code, ratedOptions(tariff, code, options)]);
    return getOrCreate(this.conditionsByServices, JSON.stringify(rated), () => {
      const charges = rated.flatMap(([code, options]) =>
        [...(tariff.book.timeline.classes.get(code)?.charges.keys() ?? [])].map((charge) =>
          this.rates({ code, options, charge }),
        ),
      );
      const end = Math.min(...charges.map((it) => it.end));
      return new Conditions(
        charges.map(({ marks }) => marks),
        this.days.first,
        end,
      );
    });
  }

  rates({ code, options: given, charge, derived }: RatesKey): IndexedRates {
    const options = ratedOptions(this.tariff, code, given);
    const key = JSON.stringify([code, options, charge, derived?.name]);
    return getOrCreate(
      this.charges,
      key,
      () => new IndexedRates(this.tariff, { code, options, charge, derived }, this.days),
    );
  }
}
