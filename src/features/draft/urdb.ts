// The JSON of OpenEI's Utility Rate Database, in which gas is priced by the kWh.
import { ALL_MONTHS, type Day, dayFromNumber, isDay } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { Exact, type Figure, isFigure, isZero } from '../../../events/values/figure';
import { isRecord } from '../../../events/values/forms/form';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { fileFault } from '../../platform/file-error';
import { readGasUnit } from '../../tables/cell-unit';
import { toId, toName } from './labels/names';
import { type PriceUnit, readUnit } from './labels/units';
import { doubted, type Given, type LabelledPrice, type Reading } from './price';

type Item = Readonly<Record<string, unknown>>;
type Found = Partial<LabelledPrice> & Pick<LabelledPrice, 'name'> & { readonly key: string };

/** Keys that are read, and keys that say who may take the tariff or where it is from. Any other may hold a price. */
const KNOWN_KEY =
  /^(?:energyratestructure|energyweek(?:day|end)schedule|fueladjustmentsmonthly|flatdemand(?:unit|structure|months)|fixedcharge(?:firstmeter|units|eaaddl)|fixedmonthlycharge|min(?:monthly)?charge(?:units)?|label|name|utility|eiaid|uri|approved|is_default|(?:start|end)date|super[cs]edes|sector|servicetype|description|source(?:parent)?|country|revisions|latest_update|peakkw\w+|voltage\w+|phasewiring|dgrules|usenetmetering|demand(?:units|rateunit|window|week(?:day|end)schedule)|\w*comments)$/;

const list = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const text = (value: unknown): string => (typeof value === 'string' ? value : '');
const isNothing = (value: unknown): boolean =>
  typeof value === 'object' && value !== null ? Object.values(value).every(isNothing) : !value;

/** A JSON number as its shortest decimal. The noise of a float is past the twentieth place. */
function toFigure(value: unknown): Figure | undefined {
  const isNumber = typeof value === 'number' || /^-?\d*\.?\d+$/.test(text(value));
  return isNumber ? [new Exact(value as number).toDecimalPlaces(20).toFixed()].find(isFigure) : undefined;
}

/** A date is in seconds since 1970, at some zone's midnight, so the nearest midnight of UTC has the right day. */
function toDay(value: unknown): Day | undefined {
  const isSeconds = typeof value === 'number' && Math.abs(value) < 3e10;
  return [isSeconds ? dayFromNumber(Math.round(value / 86_400)) : text(value).slice(0, 10)].find(isDay);
}

/** The tiers of each period. `periods` has those of every hour of each month, and a month can have only one. */
function readTiers(
  name: string,
  key: string,
  item: Item,
  periods: readonly unknown[][],
  unit: (tier: Item) => PriceUnit | undefined,
): Found[] {
  const structure = list(item[key]);
  const ofMonth = (month: number): unknown[] => [
    ...new Set(periods[month - 1]?.length ? periods[month - 1] : structure.length === 1 ? [0] : []),
  ];
  if (isNothing(item[key])) return [];
  if (
    ALL_MONTHS.some((month) => ofMonth(month).length !== 1 || list(structure[ofMonth(month)[0] as number]).length === 0)
  )
    return [
      {
        name,
        key,
        doubt: 'Its schedule does not give each month one period. Rates by the hour or the weekday cannot be drafted.',
      },
    ];
  return [...groupBy(ALL_MONTHS, (month) => ofMonth(month)[0] as number)].flatMap(([period, months]) => {
    const tiers = list(structure[period]).map((tier) => (isRecord(tier) ? tier : {}));
    const hasAdjustment = structure.flat().some((tier) => isRecord(tier) && tier.adj);
    return tiers.flatMap((tier, at) => {
      const { rate = 0, adj = 0, max, sell, unit: typed, ...others } = tier;
      const own = { unit: tiers.find((it) => it.unit)?.unit, ...tier };
      // The last tier is open, and some writers mark that with a huge bound.
      const upTo = at === tiers.length - 1 && !(Number(max ?? Infinity) < 1e9) ? null : toFigure(max);
      const block = { number: at + 1, upTo, isDaily: /daily/i.test(text(own.unit)) };
      const figures = hasAdjustment ? { Base: rate, Adjustment: adj } : { '': rate };
      const isRead =
        unit(own) && isNothing(others) && ('rate' in tier || 'adj' in tier) && Object.values(figures).every(toFigure);
      const doubt = isRead ? undefined : `The tier ${quoted(JSON.stringify(tier))} could not be understood.`;
      const scope = {
        name,
        key,
        doubt,
        units: [unit(own)],
        block: tiers.length > 1 || upTo !== null ? block : undefined,
        months: months.length < 12 ? months : undefined,
      };
      return Object.entries(figures).map(([part, value]) => ({
        ...scope,
        part: part || undefined,
        figure: toFigure(value),
      }));
    });
  });
}

function readAmount(name: string, item: Item, keys: readonly string[], units: unknown): Found[] {
  const key = keys.find((it) => item[it] !== undefined && item[it] !== null);
  if (key === undefined) return [];
  const [typed, figure] = [(key === keys[0] && text(units)) || '$/month', toFigure(item[key])];
  const monthly = typed === '$/year' && figure ? [new Exact(figure).div(12).toFixed()].find(isFigure) : undefined;
  const unit = readUnit(monthly ? '$/month' : typed);
  const doubt =
    figure && unit ? undefined : `${JSON.stringify(item[key])} in ${typed} is no exact amount a month or a day.`;
  return name === 'Minimum' && figure && isZero(figure)
    ? []
    : [{ name, key, doubt, figure: monthly ?? figure, units: [unit] }];
}

function readItem(item: Item, ignored: readonly string[]): Found[] {
  const hours = ALL_MONTHS.map((month) =>
    ['day', 'end'].flatMap((days) => list(list(item[`energyweek${days}schedule`])[month - 1])),
  );
  const perGas = ({ unit = 'kWh' }: Item): PriceUnit | undefined => {
    const gas = readGasUnit(text(unit).replace(/ daily$/i, ''));
    return gas?.shift === 0 ? { per: gas.unit } : undefined;
  };
  const perKw = (): PriceUnit | undefined =>
    (item.flatdemandunit ?? 'kW') === 'kW' ? { per: 'mhdv', demandIn: 'kwh' } : undefined;
  const fuel = isNothing(item.fueladjustmentsmonthly) ? [] : list(item.fueladjustmentsmonthly);
  const unread = Object.keys(item).filter(
    (key) => !KNOWN_KEY.test(key) && !isNothing(item[key]) && !ignored.includes(key),
  );
  const [name, key] = ['Fuel adjustment', 'fueladjustmentsmonthly'];
  return [
    ...readAmount('Customer', item, ['fixedchargefirstmeter', 'fixedmonthlycharge'], item.fixedchargeunits),
    ...readAmount('Minimum', item, ['mincharge', 'minmonthlycharge'], item.minchargeunits),
    ...readTiers('Volumetric', 'energyratestructure', item, hours, perGas),
    ...readTiers(
      'Demand',
      'flatdemandstructure',
      item,
      list(item.flatdemandmonths).map((period) => [period]),
      perKw,
    ),
    ...readTiers(
      name,
      key,
      { [key]: fuel.map((rate) => [{ rate }]) },
      fuel.map((_, month) => [month]),
      perGas,
    ),
    ...unread.map((it) => ({
      name: 'Unread',
      key: it,
      field: 'ignore',
      doubt: `${it} may hold a price, and is not read: ${quoted(JSON.stringify(item[it]))}.`,
    })),
  ];
}

/** The tariffs of a URDB file, each a class. */
export function readUrdb(json: string, name: string, given: Given): Reading {
  let parsed: unknown;
  try {
    parsed = JSON.parse(json);
  } catch (error) {
    throw fileFault('damaged-file', name, undefined, `the JSON is damaged. ${(error as Error).message}`);
  }
  const items = [isRecord(parsed) && 'items' in parsed ? parsed.items : parsed].flat().filter(isRecord);
  if (!items.some((item) => Object.keys(item).some((key) => /^(?:energyratestructure|fixed\w*charge\w*)$/.test(key))))
    throw fileFault(
      'unknown-format',
      name,
      undefined,
      'the JSON is not in the form of URDB. If it is a filing file, record it.',
    );
  const lines = json.split('\n');
  const starts = items.flatMap(({ startdate }) => toDay(startdate) ?? []).sort();
  const section = { title: '', listed: [] };
  const names = items.map((item, at) => toId(text(item.name)).slice(0, 56).replace(/-$/, '') || `tariff-${at + 1}`);
  const prices = items.flatMap((item, at) => {
    const isShared = names.indexOf(names[at] ?? '') !== names.lastIndexOf(names[at] ?? '');
    const code = items.length === 1 ? (given.class ?? names[at]) : `${names[at] ?? ''}${isShared ? `-${at + 1}` : ''}`;
    const [day, end] = [given.effective === undefined ? toDay(item.startdate) : undefined, toDay(item.enddate)];
    const shared = {
      section,
      code,
      day,
      units: [],
      terms: end ? { due: end } : {},
      classDefinition: { name: toName(text(item.name)) || undefined },
    };
    const found = readItem(item, given.ignore ?? []);
    const lineOf = (key: string): number =>
      [...lines.keys()].filter((line) => lines[line]?.includes(`"${key}"`))[at] ?? 0;
    const places = new Map([...new Set(found.map(({ key }) => key))].map((key) => [key, { line: lineOf(key) + 1 }]));
    const prices = found.map(({ key, ...price }): LabelledPrice => ({
      ...shared,
      place: places.get(key) ?? { line: 1 },
      ...price,
    }));
    const [first] = prices;
    const isDelivery = item.servicetype === 'Delivery' && first;
    const hasUsage = prices.some((price) => price.name === 'Volumetric');
    return [
      ...prices.map((price) =>
        doubted(
          price,
          !hasUsage &&
            price === first &&
            !given.ignore?.includes('energyratestructure') &&
            'The tariff has no energyratestructure.',
          'ignore',
        ),
      ),
      ...(isDelivery ? [{ ...shared, place: first.place, name: 'Cost of gas', isElsewhere: true }] : []),
    ];
  });
  const notes = items.flatMap((item) =>
    Object.keys(item).flatMap((key) =>
      key.endsWith('comments') && text(item[key])
        ? `The file's ${key} are not drafted: ${text(item[key]).slice(0, 500)}`
        : [],
    ),
  );
  return { kind: 'table', prices, problems: [], notes, heading: () => ({ effective: starts[0] }) };
}
