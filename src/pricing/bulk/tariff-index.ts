import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { ruleBoundaries } from '../boundaries';
import type { Service } from '../plan';
import type { RatesKey } from '../runs';
import { ChargeMarks, Conditions } from './conditions';
import { Eras } from './eras';
import { IndexedRates } from './indexed-rates';

/** One view of a book, indexed for pricing. A class is indexed when it is first asked for, and only once. */
export class TariffIndex {
  private readonly erasByClasses = new Map<string, Eras>();
  private readonly conditionsByServices = new Map<string, Conditions>();
  private readonly ratesByKey = new Map<string, { rates: IndexedRates; marks: ChargeMarks }>();

  constructor(private readonly tariff: Tariff) {}

  eras(codes: readonly string[]): Eras {
    const make = (): Eras => new Eras(codes.flatMap((code) => ruleBoundaries(this.tariff, code)));
    return entryOf(this.erasByClasses, codes.join(), make);
  }

  /** Each service's `options` are those that were given. */
  conditions(services: readonly Service[]): Conditions {
    return entryOf(this.conditionsByServices, JSON.stringify(services), () => {
      const charges = services.flatMap((service) =>
        [...(this.tariff.book.timeline.classes.get(service.code)?.charges.keys() ?? [])].map((charge) =>
          this.indexed({ ...service, charge }),
        ),
      );
      return new Conditions(
        charges.map(({ marks }) => marks),
        Math.min(...charges.map(({ rates }) => rates.end)),
      );
    });
  }

  rates(key: RatesKey): IndexedRates {
    return this.indexed(key).rates;
  }

  private indexed({ code, options, charge, derived }: RatesKey): { rates: IndexedRates; marks: ChargeMarks } {
    return entryOf(this.ratesByKey, JSON.stringify([code, options, charge, derived?.name]), () => {
      const marks = new ChargeMarks();
      const rates = IndexedRates.of(this.tariff, { code, options, charge, derived }, derived ? undefined : marks);
      return { rates, marks };
    });
  }
}
