import type { Options } from '../../../events/filings/change';
import { addDays, type Day, FIRST_DAY, firstOfMonth, LAST_DAY, calendarMonth } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError } from '../../../events/values/error';
import { classOn, type RateClass } from '../../../projections/catalog/classes';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import { hasRates, isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { Evidence } from '../../../projections/timeline/evidence';
import { shownOn } from '../../../projections/timeline/history';
import { type ComponentRate, describeCharge } from '../../../projections/timeline/rate-table';
import { everyTurningDay, optionsThatMatter } from '../../../projections/timeline/scenarios';
import { type Span, Spans, type Value } from './spans';

/** Seasons repeat for ever, so they are written out for this long past the last date that a filing names. */
const SEASON_YEARS = 25;
const MAX_ELECTIONS = 1024;

/**
 * Every mix of the options that a rate depends on, the default first. Unlike `optionScenarios`, it has the values that
 * no rate names too, so that a query for any customer's options finds rows.
 */
function optionCombinations({ code, options }: RateClass, matter: ReadonlySet<string>): Options[] {
  let all: Options[] = [{}];
  for (const [name, values] of Object.entries(options).filter(([each]) => matter.has(each))) {
    all = all.flatMap((others) => values.map((value) => ({ ...others, [name]: value })));
    if (all.length > MAX_ELECTIONS) {
      throw new RatebookError(
        'too-large',
        `The rates of class ${code} depend on more than ${MAX_ELECTIONS} mixes of options, which is the limit.`,
      );
    }
  }
  return all;
}

function partRows(parts: readonly ComponentRate[], within: string | null = null): Value[][] {
  return parts.flatMap(({ component, name, role, rate, kind, filing, sheet, basis, includes }) => [
    [component, name, role, within, rate, kind, filing, sheet?.number ?? null, sheet && String(sheet.revision), basis],
    ...partRows(includes, component),
  ]);
}

function rowsOn(
  tariff: Tariff,
  code: string,
  day: Day,
  matter: ReadonlySet<string>,
): Record<'rates' | 'components', Value[][]> {
  const rows = { rates: [] as Value[][], components: [] as Value[][] };
  for (const [at, options] of optionCombinations(classOn(tariff, code, day), matter).entries()) {
    const charges = chargesWith(tariff, code, day, options);
    if (!hasRates(charges)) continue;
    const evidence = new Evidence(tariff);
    for (const charge of charges) evidence.useCharge(charge, day);
    const { certainty } = evidence.conclude();
    const election = [canonicalJson(options), Number(at === 0)];
    for (const { charge, per, blocks } of shownOn(tariff, charges.filter(isBilled), day).map((each) =>
      describeCharge(tariff, each),
    )) {
      for (const [index, { upTo, rate, components }] of blocks.entries()) {
        rows.rates.push([code, charge, per, index + 1, upTo, ...election, rate, certainty]);
        rows.components.push(...partRows(components).map((part) => [code, charge, index + 1, ...election, ...part]));
      }
    }
  }
  return rows;
}

/** One class's rates and their components, through all time. */
export function spansOfClass(tariff: Tariff, code: string): Record<'rates' | 'components', readonly Span[]> {
  const [rates, components] = [new Spans(), new Spans()];
  const redefined = tariff.definitions(tariff.book.catalog.classes.get(code)).map(({ effective }) => effective);
  const last = [...redefined, ...everyTurningDay(tariff, code)].sort().at(-1) ?? FIRST_DAY;
  const [lastDay = LAST_DAY] = [addDays(firstOfMonth(last, 12 * SEASON_YEARS), -1), LAST_DAY].sort();
  const worked = new Map<string, ReturnType<typeof rowsOn>>();
  const matter = optionsThatMatter(tariff, code);
  for (const day of [...new Set([...redefined, ...tariff.turningDays(code, FIRST_DAY, lastDay)])].sort()) {
    // Past the last day that is named, the rates depend on the month alone.
    const rows = entryOf(worked, day > last ? String(calendarMonth(day)) : day, () =>
      rowsOn(tariff, code, day, matter),
    );
    rates.from(day, rows.rates);
    components.from(day, rows.components);
  }
  for (const spans of [rates, components]) spans.close(lastDay);
  return { rates: rates.all, components: components.all };
}
