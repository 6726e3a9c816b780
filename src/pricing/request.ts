import type { Day } from '../../events/values/calendar';
import type { Options } from '../../events/filings/change';
import { quoted } from '../../events/values/error';
import { Exact, type Figure } from '../../events/values/figure';
import { findClass } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import {
  type Amount,
  badField,
  choiceField,
  countField,
  dayField,
  figureField,
  listField,
  optional,
  optionsField,
  quantityField,
  spoken,
  textField,
} from '../platform/operations/fields';
import type { Question } from '../platform/operations/question';
import { isTemperature } from './degree-days';
import { BILL_TYPES, type BillTerms, type BillType, type Temperatures, type Usage } from './plan';

export interface BillRequest extends Question {
  readonly class: string;
  /** The opening meter-read date. The service days follow it, up to and including `to`. */
  readonly from: Day;
  readonly to: Day;
  /** Give one of `therms`, `dth`, `ccf` and `mcf`. */
  readonly therms?: Amount;
  readonly dth?: Amount;
  readonly ccf?: Amount;
  readonly mcf?: Amount;
  /** Therms in a hundred cubic feet. A volume needs it. */
  readonly thermFactor?: Amount;
  readonly options?: Options;
  readonly mddv?: Amount;
  readonly mhdv?: Amount;
  readonly billType?: BillType;
  readonly monthEnd?: boolean;
  readonly without?: readonly string[];
  readonly hddNormal?: Amount;
  readonly hddActual?: Amount;
  /** Daily mean temperatures in °F by `MM-DD`, in place of `hddNormal`. */
  readonly normalTemperatures?: Readonly<Record<string, Amount>>;
  /** Daily mean temperatures in °F by date, in place of `hddActual`. */
  readonly actualTemperatures?: Readonly<Record<string, Amount>>;
  /** The usage that a credit is given on: a total, or one figure a month. */
  readonly earlierTherms?: Amount | readonly Amount[];
  readonly capacityRelease?: boolean;
  /** Rentals and services, each as `id` or `id=count`. */
  readonly items?: readonly string[];
  readonly facilityCost?: Amount;
  readonly facilityYear?: number;
  readonly bonusDepreciation?: boolean;
  /** The class that bills what is left after `dailyVolume` therms a day. */
  readonly secondClass?: string;
  readonly dailyVolume?: Amount;
  readonly secondMddv?: Amount;
}

type Field = keyof BillRequest;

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

function checkCompanions(request: BillRequest): void {
  const given = (field: Field): boolean => request[field] !== undefined && request[field] !== false;
  for (const [field, rival] of RIVALS) {
    if (given(field) && given(rival)) throw badField(field, `Give ${spoken(field)} or temperatures, not both.`);
  }
  for (const [field, ...others] of NEEDS) {
    if (!given(field) || others.some(given)) continue;
    throw badField(others[0] ?? field, `${spoken(field)} needs ${others.map(spoken).join(' or ')} too.`);
  }
}

export function thermsOf(request: Pick<BillRequest, 'therms' | 'dth' | 'ccf' | 'mcf' | 'thermFactor'>): Figure {
  const [unit = 'therms', second] = (['therms', 'dth', 'ccf', 'mcf'] as const).filter(
    (it) => request[it] !== undefined,
  );
  if (second) throw badField(second, `Give the usage once: as ${unit} or as ${second}.`);
  const amount = quantityField(unit, request[unit]);
  if (unit === 'therms') return amount;
  if (unit === 'dth') return new Exact(amount).times(10).toFixed();
  if (request.thermFactor === undefined) {
    throw badField(
      'thermFactor',
      `${unit} is a volume, so it needs its therm-factor: the therms in a CCF, as the bill prints it.`,
    );
  }
  const factor = new Exact(quantityField('thermFactor', request.thermFactor));
  if (factor.lt('0.2') || factor.gt(5)) {
    throw badField(
      'thermFactor',
      `therm-factor is ${factor.toFixed()}, but it counts therms in a CCF, which is near 1.`,
    );
  }
  return factor
    .times(amount)
    .times(unit === 'mcf' ? 10 : 1)
    .toFixed();
}

function itemsOf(typed: unknown): Map<string, number> {
  const items = new Map<string, number>();
  for (const item of listField('items', typed)) {
    const [id = '', ...count] = item.split('=');
    items.set(id, (items.get(id) ?? 0) + (count.length > 0 ? countField('items', count.join('='), 1) : 1));
  }
  return items;
}

export function earlierThermsOf(typed: unknown): Figure[] {
  const months = [typed].flat().map((each) => quantityField('earlierTherms', each));
  if (months.length === 0) throw badField('earlierTherms', 'earlier-therms is empty.');
  return months;
}

function temperaturesField(field: string, value: unknown): Temperatures {
  if (typeof value !== 'object' || value === null)
    throw badField(field, `${spoken(field)} must map days to temperatures.`);
  const means = Object.entries(value).map(([day, mean]) => [day, figureField(field, mean)] as const);
  const wild = means.find(([, mean]) => !isTemperature(mean));
  if (wild)
    throw badField(field, `${spoken(field)} has ${wild[1]} for ${quoted(wild[0])}, which is no daily mean in °F.`);
  return Object.fromEntries(means);
}

export function usageOf(request: BillRequest): Usage {
  const quantity = (field: Field): Figure | undefined => optional(quantityField, field, request[field]);
  return {
    therms: thermsOf(request),
    mddv: quantity('mddv'),
    mhdv: quantity('mhdv'),
    hddNormal: quantity('hddNormal'),
    hddActual: quantity('hddActual'),
    normalTemperatures: optional(temperaturesField, 'normalTemperatures', request.normalTemperatures),
    actualTemperatures: optional(temperaturesField, 'actualTemperatures', request.actualTemperatures),
    earlierTherms: request.earlierTherms === undefined ? undefined : earlierThermsOf(request.earlierTherms),
    dailyVolume: quantity('dailyVolume'),
    secondMddv: quantity('secondMddv'),
  };
}

export function termsOf(tariff: Tariff, request: BillRequest): BillTerms {
  checkCompanions(request);
  const { facilityCost, secondClass } = request;
  return {
    code: findClass(tariff, textField('class', request.class)),
    from: dayField('from', request.from),
    to: dayField('to', request.to),
    options: optionsField(request.options),
    billType: choiceField('billType', request.billType ?? 'regular', BILL_TYPES),
    monthEnd: request.monthEnd === true,
    without: listField('without', request.without),
    strict: request.strict === true,
    hasWeather: (request.hddActual ?? request.actualTemperatures) !== undefined,
    hasEarlierUsage: request.earlierTherms !== undefined,
    capacityRelease: request.capacityRelease === true,
    items: itemsOf(request.items),
    facility:
      facilityCost === undefined
        ? undefined
        : {
            cost: quantityField('facilityCost', facilityCost),
            year: countField('facilityYear', request.facilityYear, 1),
            bonus: request.bonusDepreciation === true,
          },
    secondCode: secondClass === undefined ? undefined : findClass(tariff, textField('secondClass', secondClass)),
  };
}
