import type { Options } from '../../events/filings/change';
import type { Day } from '../../events/values/calendar';
import { badField, quoted } from '../../events/values/error';
import { Exact, type Figure } from '../../events/values/figure';
import { type Amount, byName, flag, named, several, shownAs, type Tidied } from '../../events/values/forms/inputs';
import { amount, count, figure, isoDay, oneOf } from '../../events/values/forms/scalars';
import { Optional, Required } from '../../events/values/forms/shape';
import { ClassField, needed, OptionsField, WithoutField } from '../../events/values/forms/shared-fields';
import { joinWords, mention, say } from '../../events/values/wording';
import { findClass } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import { isTemperature } from './degree-days';
import { BILL_TYPES, type BillTerms, type BillType, type Usage } from './plan';

export class BillPeriod {
  @ClassField readonly class!: string;
  @Required(isoDay, 'The opening meter read. Service starts the day after.') readonly from!: Day;
  @Required(isoDay, 'The closing meter read, which is the last day of service.') readonly to!: Day;
}

export class Metered {
  @Optional(amount, 'The usage. Give it in one unit.') readonly therms?: Amount;
  @Optional(amount, 'The usage in dekatherms.') readonly dth?: Amount;
  @Optional(amount, 'The usage in hundreds of cubic feet.') readonly ccf?: Amount;
  @Optional(amount, 'The usage in thousands of cubic feet.') readonly mcf?: Amount;
}

export class CreditInputs {
  @Optional(shownAs('n...', several(amount)), 'The usage that a credit is given on: a total, or one figure a month.')
  readonly earlierTherms?: Amount | readonly Amount[];
  @Optional(flag, 'The customer released pipeline capacity, which cuts the credit.') readonly capacityRelease?: boolean;
}

/** What one bill and a file of them have in common. */
export class BillInputs extends CreditInputs {
  @Optional(amount, 'Therms in a CCF. A volume needs it.') readonly thermFactor?: Amount;
  @OptionsField readonly options?: Options;
  @Optional(amount, 'Maximum daily delivery volume, in therms.') readonly mddv?: Amount;
  @Optional(amount, 'Maximum hourly delivery volume, in therms.') readonly mhdv?: Amount;
  @Optional(oneOf('a bill type', BILL_TYPES), 'By default, regular.') readonly billType?: BillType;
  @Optional(flag, 'The account is billed by calendar month.') readonly monthEnd?: boolean;
  @WithoutField readonly without?: readonly string[];
  @Optional(amount, "The period's normal heating degree days.") readonly hddNormal?: Amount;
  @Optional(amount, "The period's actual heating degree days.") readonly hddActual?: Amount;
  @Optional(byName(figure), 'Daily means in °F by MM-DD, in place of the normal degree days.')
  readonly normalTemperatures?: Readonly<Record<string, Amount>>;
  @Optional(byName(figure), 'Daily means in °F by date, in place of the actual degree days.')
  readonly actualTemperatures?: Readonly<Record<string, Amount>>;
  @Optional(several(named('id[=count]'), { each: 'item' }), 'A rental or service, as ID or ID=COUNT.')
  readonly items?: readonly string[];
  @Optional(shownAs('dollars', amount), 'The cost of a facility built for the customer.')
  readonly facilityCost?: Amount;
  @Optional(count(1), "The year of the facility's term.") readonly facilityYear?: number;
  @Optional(flag, "Use the facility's factors with bonus depreciation.") readonly bonusDepreciation?: boolean;
  @Optional(named('class'), 'A combination: the class that bills the rest of the usage.') readonly secondClass?: string;
  @Optional(amount, "A combination: the first service's therms a day.") readonly dailyVolume?: Amount;
  @Optional(amount, "A combination: the second service's MDDV.") readonly secondMddv?: Amount;
}

export type BillAsked = Tidied<BillPeriod & Metered & BillInputs> & { readonly strict?: boolean };

type Field = keyof BillAsked;

/** Each field on the left means nothing without one of those on the right. */
const NEEDS: readonly [Field, ...Field[]][] = [
  ['thermFactor', 'ccf', 'mcf'],
  ['hddNormal', 'hddActual', 'actualTemperatures'],
  ['hddActual', 'hddNormal', 'normalTemperatures'],
  ['normalTemperatures', 'hddActual', 'actualTemperatures'],
  ['actualTemperatures', 'hddNormal', 'normalTemperatures'],
  ['facilityCost', 'facilityYear'],
  ['facilityYear', 'facilityCost'],
  ['bonusDepreciation', 'facilityCost'],
  ['secondClass', 'dailyVolume'],
  ['dailyVolume', 'secondClass'],
  ['secondMddv', 'secondClass'],
];

const RIVALS: readonly [Field, Field][] = [
  ['hddNormal', 'normalTemperatures'],
  ['hddActual', 'actualTemperatures'],
];

function checkCompanions(request: BillAsked): void {
  const given = (field: Field): boolean => request[field] !== undefined && request[field] !== false;
  for (const [field, rival] of RIVALS) {
    if (given(field) && given(rival)) throw badField(field, say`Give ${mention(field)} or temperatures, not both.`);
  }
  for (const [field, ...others] of NEEDS) {
    if (!given(field) || others.some(given)) continue;
    throw badField(
      others[0] ?? field,
      say`${mention(field)} needs ${joinWords(
        others.map((other) => mention(other)),
        ' or ',
      )} too.`,
    );
  }
}

export function thermsOf(request: Pick<BillAsked, 'therms' | 'dth' | 'ccf' | 'mcf' | 'thermFactor'>): Figure {
  const [unit = 'therms', second] = (['therms', 'dth', 'ccf', 'mcf'] as const).filter(
    (it) => request[it] !== undefined,
  );
  if (second) throw badField(second, say`Give the usage once: as ${mention(unit)} or as ${mention(second)}.`);
  const used = needed(unit, request[unit]);
  if (unit === 'therms') return used;
  if (unit === 'dth') return new Exact(used).times(10).toFixed();
  if (request.thermFactor === undefined) {
    throw badField(
      'thermFactor',
      say`${unit} is a volume, so it needs its ${mention('thermFactor')}: the therms in a CCF, as the bill prints it.`,
    );
  }
  const factor = new Exact(request.thermFactor);
  if (factor.lt('0.2') || factor.gt(5)) {
    throw badField(
      'thermFactor',
      say`${mention('thermFactor')} is ${factor.toFixed()}, but it counts therms in a CCF, which is near 1.`,
    );
  }
  return factor
    .times(used)
    .times(unit === 'mcf' ? 10 : 1)
    .toFixed();
}

function itemsOf(typed: readonly string[] = []): Map<string, number> {
  const items = new Map<string, number>();
  for (const item of typed) {
    const [, id = '', times = '1'] = /^([^=]*)(?:=(.*))?$/s.exec(item) ?? [];
    if (!/^0*[1-9]\d{0,14}$/.test(times)) {
      throw badField(
        'items',
        say`${mention('items')} has the count ${quoted(times)}, which must be a whole number of 1 or more.`,
      );
    }
    items.set(id, (items.get(id) ?? 0) + Number(times));
  }
  return items;
}

export function earlierThermsOf({ earlierTherms }: Tidied<CreditInputs>): readonly Figure[] | undefined {
  if (earlierTherms?.length === 0) throw badField('earlierTherms', say`${mention('earlierTherms')} is empty.`);
  return earlierTherms;
}

export function usageOf(request: BillAsked): Usage {
  const { mddv, mhdv, hddNormal, hddActual, normalTemperatures, actualTemperatures, dailyVolume, secondMddv } = request;
  for (const field of ['normalTemperatures', 'actualTemperatures'] as const) {
    const wild = Object.entries(request[field] ?? {}).find(([, mean]) => !isTemperature(mean));
    if (wild)
      throw badField(
        field,
        say`${mention(field)} has ${wild[1]} for ${quoted(wild[0])}, which is no daily mean in °F.`,
      );
  }
  const weather = { hddNormal, hddActual, normalTemperatures, actualTemperatures };
  return {
    therms: thermsOf(request),
    mddv,
    mhdv,
    ...weather,
    earlierTherms: earlierThermsOf(request),
    dailyVolume,
    secondMddv,
  };
}

export function termsOf(tariff: Tariff, request: BillAsked): BillTerms {
  checkCompanions(request);
  const {
    from,
    to,
    options = {},
    billType = 'regular',
    without = [],
    facilityCost,
    facilityYear = 1,
    secondClass,
  } = request;
  return {
    code: findClass(tariff, request.class),
    from,
    to,
    options,
    billType,
    monthEnd: request.monthEnd === true,
    without,
    strict: request.strict === true,
    hasWeather: (request.hddActual ?? request.actualTemperatures) !== undefined,
    hasEarlierUsage: request.earlierTherms !== undefined,
    capacityRelease: request.capacityRelease === true,
    items: itemsOf(request.items),
    facility:
      facilityCost === undefined
        ? undefined
        : { cost: facilityCost, year: facilityYear, bonus: request.bonusDepreciation === true },
    secondCode: secondClass === undefined ? undefined : findClass(tariff, secondClass),
  };
}
