// The JSON of OpenEI's Utility Rate Database, in which gas is priced by the kWh.
import { ALL_MONTHS, type Day, dayFromNumber, isDay } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { Exact, type Figure, isFigure, isZero } from '../../../events/values/figure';
import { isRecord } from '../../../events/values/forms/form';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { readGasUnit } from '../../tables/cell-unit';
import { toId, toName } from './labels/names';
import { readRemark } from './labels/remarks';
import { type PriceUnit, readUnit } from './labels/units';
import { type Given, refuse } from './options';
import type { LabelledPrice, Place } from './price';
import type { Reading } from './reading';

type Item = Readonly<Record<string, unknown>>;
type Found = Partial<LabelledPrice> & Pick<LabelledPrice, 'name'> & { readonly key: string };

/** Keys that are read, and keys that say who may take the tariff or where it is from. Any other may hold a price. */
const KNOWN_KEY =
  /^(?:energyratestructure|energyweek(?:day|end)schedule|fueladjustmentsmonthly|flatdemand(?:unit|structure|months)|fixedcharge(?:firstmeter|units|eaaddl)|fixedmonthlycharge|min(?:monthly)?charge(?:units)?|label|name|utility|eiaid|uri|approved|is_default|(?:start|end)date|super[cs]edes|sector|servicetype|description|source(?:parent)?|country|revisions|latest_update|peakkw\w+|voltage\w+|phasewiring|dgrules|usenetmetering|demand(?:units|rateunit|window|week(?:day|end)schedule)|\w*comments)$/;

const list = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const text = (value: unknown): string => (typeof value === 'string' ? value : '');
const isNothing = (value: unknown): boolean =>
  typeof value === 'object' && value !== null ? Object.values(value).every(isNothing) : !value;

/** Text with no figure in it holds no price, whatever its key. */
const isComment = (key: string, value: unknown): boolean =>
  text(value) !== '' && (key.endsWith('comments') || !(KNOWN_KEY.test(key) || /\d/.test(text(value))));

/** A JSON number as its shortest decimal. The noise of a float is past the twentieth place. */
function jsonFigure(value: unknown): Figure | undefined {
  const isNumber = typeof value === 'number' || /^-?\d*\.?\d+$/.test(text(value));
  return isNumber ? [new Exact(value as number).toDecimalPlaces(20).toFixed()].find(isFigure) : undefined;
}

/** A date is in seconds or milliseconds since 1970, at some zone's midnight, so the nearest midnight of UTC has the right day. */
function toDay(value: unknown): Day | undefined {
  const seconds = typeof value === 'number' ? [value, value / 1000].find((it) => Math.abs(it) < 3e10) : undefined;
  return [seconds === undefined ? text(value).slice(0, 10) : dayFromNumber(Math.round(seconds / 86_400))].find(isDay);
}

const perGas = (unit: unknown = 'kWh'): PriceUnit | undefined => {
  const gas = readGasUnit(text(unit).replace(/ daily$/i, ''));
  return gas?.shift === 0 ? { per: gas.unit } : undefined;
};

/** The tiers of each period. `schedule` has the periods of every hour of each month, and a month can have only one. */
function readTiers(
  about: Found,
  structure: readonly unknown[],
  schedule: readonly unknown[],
  toUnit = perGas,
): Found[] {
  if (isNothing(structure)) return [];
  const periods = ALL_MONTHS.map((month) => {
    const [period = structure.length === 1 ? 0 : -1, other] = new Set([schedule[month - 1] ?? []].flat());
    return other === undefined ? list(structure[period as number]) : [];
  });
  const byHour =
    'Its schedule does not give each month one period. Rates by the hour or the weekday cannot be drafted.';
  if (periods.some((tiers) => tiers.length === 0)) return [{ ...about, doubt: byHour }];
  const hasAdjustment = structure.flat().some((tier) => isRecord(tier) && tier.adj);
  return [...groupBy(ALL_MONTHS, (month) => periods[month - 1] ?? [])].flatMap(([period, months]) => {
    const tiers = period.map((tier) => (isRecord(tier) ? tier : {}));
    return tiers.flatMap((tier, at) => {
      const { rate = 0, adj = 0, max, sell, unit = tiers.find((it) => it.unit)?.unit, ...others } = tier;
      // The last tier is open, and some writers mark that with a huge bound.
      const upTo = at === tiers.length - 1 && !(Number(max ?? Infinity) < 1e9) ? null : jsonFigure(max);
      const block =
        tiers.length > 1 || upTo !== null ? { number: at + 1, upTo, isDaily: /daily/i.test(text(unit)) } : undefined;
      const base = { part: hasAdjustment ? 'Base' : undefined, figure: jsonFigure(rate) };
      const parts = hasAdjustment ? [base, { part: 'Adjustment', figure: jsonFigure(adj) }] : [base];
      const isRead =
        toUnit(unit) && isNothing(others) && ('rate' in tier || 'adj' in tier) && parts.every((it) => it.figure);
      const doubt = isRead ? undefined : `The tier ${quoted(JSON.stringify(tier))} could not be understood.`;
      const scope = { doubt, units: [toUnit(unit)], block, months: months.length < 12 ? months : undefined };
      return parts.map((part) => ({ ...about, ...scope, ...part }));
    });
  });
}

/** An amount has a key with units of its own, and an older key for a month. */
function readAmount(name: string, item: Item, keys: readonly string[], units: unknown): Found[] {
  const [key, older = ''] = keys.filter((it) => item[it] !== undefined && item[it] !== null);
  if (key === undefined) return [];
  const [typed, figure] = [(key === keys[0] && text(units)) || '$/month', jsonFigure(item[key])];
  const monthly = typed === '$/year' && figure ? [new Exact(figure).div(12).toFixed()].find(isFigure) : undefined;
  const unit = readUnit(monthly ? '$/month' : typed);
  const doubt = [
    !(figure && unit) && `${JSON.stringify(item[key])} in ${typed} is no exact amount a month or a day.`,
    !isNothing(item[older]) && jsonFigure(item[older]) !== (monthly ?? figure) && `${key} and ${older} differ.`,
  ].find((it) => it !== false);
  return name === 'Minimum' && !doubt && isZero(figure ?? '')
    ? []
    : [{ name, key, doubt, figure: monthly ?? figure, units: [unit] }];
}

function readItem(item: Item, given: Given): Found[] {
  const tiers = (name: string, key: string, schedule: readonly unknown[], toUnit = perGas): Found[] =>
    readTiers({ name, key }, list(item[key]), schedule, toUnit);
  const hours = ALL_MONTHS.map((month) =>
    ['day', 'end'].flatMap((days) => list(list(item[`energyweek${days}schedule`])[month - 1])),
  );
  const perKw = (): PriceUnit | undefined =>
    (item.flatdemandunit ?? 'kW') === 'kW' ? { per: 'mhdv', demandIn: 'kwh' } : undefined;
  const [usage, fuel] = [tiers('Volumetric', 'energyratestructure', hours), list(item.fueladjustmentsmonthly)];
  const unread = (key: string, doubt: string): Found[] =>
    given.ignore.includes(key) ? [] : [{ name: 'Unread', key, doubt, field: 'ignore' }];
  const otherHalf = item.servicetype === 'Delivery' ? 'Cost of gas' : item.servicetype === 'Energy' && 'Delivery';
  return [
    ...readAmount('Customer', item, ['fixedchargefirstmeter', 'fixedmonthlycharge'], item.fixedchargeunits),
    ...readAmount('Minimum', item, ['mincharge', 'minmonthlycharge'], item.minchargeunits),
    ...(usage.length > 0 ? usage : unread('energyratestructure', 'The tariff has no energyratestructure.')),
    ...tiers('Demand', 'flatdemandstructure', list(item.flatdemandmonths), perKw),
    ...readTiers(
      { name: 'Fuel adjustment', key: 'fueladjustmentsmonthly' },
      fuel.map((rate) => [{ rate }]),
      [...fuel.keys()],
    ),
    ...(otherHalf ? [{ name: otherHalf, key: 'servicetype', isElsewhere: true }] : []),
    ...Object.entries(item).flatMap(([key, value]): Found[] => {
      if (isComment(key, value))
        return text(value)
          .split(/(?<=\.) /)
          .flatMap((sentence) => readRemark(sentence, false, given))
          .flatMap((it) => (it.doubt ? [] : { ...it, key }));
      const doubt = `${key} may hold a price, and is not read: ${quoted(JSON.stringify(value))}.`;
      return KNOWN_KEY.test(key) || isNothing(value) ? [] : unread(key, doubt);
    }),
  ];
}

/** The tariffs of a URDB file, each a class. */
export function readUrdb(json: string, given: Given): Reading {
  let parsed: unknown;
  try {
    parsed = JSON.parse(json);
  } catch (error) {
    throw refuse(given, 'damaged-file', `the JSON is damaged. ${(error as Error).message}`);
  }
  const items = [isRecord(parsed) && 'items' in parsed ? parsed.items : parsed].flat().filter(isRecord);
  if (!items.some((item) => Object.keys(item).some((key) => /^(?:energyratestructure|fixed\w*charge\w*)$/.test(key))))
    throw refuse(given, 'unknown-format', 'the JSON is not in the form of URDB. If it is a filing file, record it.');
  const keys = json
    .split('\n')
    .flatMap((line, at) => (line.match(/(?<=")\w+(?="\s*:)/g) ?? []).map((key) => ({ key, line: at + 1 })));
  const places = groupBy(keys, ({ key }) => key);
  const names = items.map((item, at) => toId(text(item.name)).slice(0, 56).replace(/-$/, '') || `tariff-${at + 1}`);
  const prices = items.flatMap((item, at) => {
    const [name = '', due] = [names[at], toDay(item.enddate)];
    const isShared = names.indexOf(name) !== names.lastIndexOf(name);
    const code = items.length === 1 ? (given.class ?? name) : isShared ? `${name}-${at + 1}` : name;
    const day = given.effective === undefined ? toDay(item.startdate) : undefined;
    const classDefinition = { name: toName(text(item.name)) || undefined };
    const shared = { code, day, units: [], terms: due ? { due } : {}, classDefinition };
    const findKey = (key: string): Place => ({ line: places.get(key)?.[at]?.line ?? 1 });
    return readItem(item, given).map(({ key, ...it }) => ({ ...shared, place: findKey(key), ...it }));
  });
  const notes = items
    .flatMap((item) => Object.entries(item).filter(([key, value]) => isComment(key, value)))
    .map(([key, value]) => `The file's ${key} text is not drafted: ${text(value).slice(0, 500)}`);
  const [effective] = items.flatMap(({ startdate }) => toDay(startdate) ?? []).sort();
  return { kind: 'table', prices, problems: [], notes, heading: () => ({ effective }) };
}
