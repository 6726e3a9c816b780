import { ROLES } from '../../../events/filings/kinds';
import { addDays, type Day } from '../../../events/values/calendar';
import { badField, quoted } from '../../../events/values/error';
import { addFigures, Exact, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { type Amount, named, several, shownAs } from '../../../events/values/forms/inputs';
import { figure, isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { didYouMean } from '../../../events/values/suggest';
import { mention, say, the } from '../../../events/values/wording';
import { answerOf } from '../../../projections/answer';
import { classOn } from '../../../projections/catalog/classes';
import { SUMS } from '../../../projections/catalog/sums';
import { compareNames } from '../../../projections/ordering/natural-order';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, hasRates, type Part } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { Evidence } from '../../../projections/timeline/evidence';
import { citeSource } from '../../../projections/timeline/source';
import { type Checked, operation } from '../../platform/operations/operation';
import { checkWithout } from '../../pricing/engine';
import type { DeterminantsFile } from './determinants';
import { rulesLeftOut, yearLabel } from './left-out';
import { movement, asPercent } from './movement';
import { type Volumes, classVolumes } from './volumes';
import { openVolumes, VolumesQuestion } from './volumes-question';
import { type ChargeYear, yearLines, sumAmounts, Year } from './year';
import { revenueReport, type ComponentRevenue, type Revenue, type ClassRevenue } from './revenue-report';

export class RevenueQuestion extends VolumesQuestion {
  @Optional(isoDay, 'The day whose rates apply. By default, today.') readonly on?: Day;
  @Optional(several(named('name'), { commas: true }), 'Only these components, even if within another.')
  readonly components?: readonly string[];
  @Optional(isoDay, 'The day to compare with. By default, the last before these rates changed.') readonly from?: Day;
  @Optional(shownAs('dollars', figure), 'What the total should be, such as a revenue requirement.')
  readonly target?: Amount;
}

interface Item {
  readonly charge: ChargeYear;
  readonly part: Part;
}

function inside({ charge, part }: Item): Item[] {
  return charge.inner.flatMap((it) => (it.dated.change.within === part.component ? { charge, part: it } : []));
}

function componentRevenues(tariff: Tariff, items: readonly Item[], withLines: boolean): ComponentRevenue[] {
  return [...groupBy(items, ({ part }) => part.component)]
    .map(([component, same]) => {
      const lines = same.flatMap(({ charge, part }) => {
        const { kind, filing, sheet, source } = citeSource(tariff, part.dated);
        return yearLines(charge, part).map((line) => ({ ...line, kind, filing, sheet, source }));
      });
      const includes = componentRevenues(tariff, same.flatMap(inside), withLines);
      const amount = sumAmounts(lines);
      return { component, ...tariff.component(component), amount, includes, ...(withLines && { lines }) };
    })
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role) || compareNames(a.component, b.component));
}

/** The outermost of the named components, so that one that is within another never counts twice. */
function chosen(items: readonly Item[], names: readonly string[]): Item[] {
  return items.flatMap((item) =>
    names.length === 0 || names.includes(item.part.component) ? item : chosen(inside(item), names),
  );
}

/** Unknown where the day's rates cannot be priced by the same determinants, or are not split into the named parts. */
function revenueThen(
  year: Year,
  tariff: Tariff,
  day: Day,
  volumes: Volumes,
  now: readonly Charge[],
  names: readonly string[],
): Figure {
  if (!hasRates(chargesWith(tariff, volumes.code, day, volumes.options))) return UNKNOWN;
  const items = year
    .priced(tariff, day, volumes, now)
    .flatMap((charge) => charge.parts.map((part) => ({ charge, part })));
  if (names.length > 0 && items.some(({ part }) => SUMS.has(part.component))) return UNKNOWN;
  return sumAmounts(chosen(items, names).flatMap(({ charge, part }) => yearLines(charge, part)));
}

function proveRevenue(tariff: Tariff, file: DeterminantsFile, question: Checked<RevenueQuestion>, on: Day): Revenue {
  const { without = [], components: names = [] } = question;
  checkWithout(tariff, without);
  const evidence = new Evidence(tariff);
  const year = new Year(evidence, without);
  const priced = classVolumes(tariff, file, question, on).map((volumes) => {
    const charges = year.priced(tariff, on, volumes);
    const items = charges.flatMap((charge) => charge.parts.map((part) => ({ charge, part })));
    return { volumes, charges, items: chosen(items, names) };
  });

  const parts = priced.flatMap(({ charges }) => charges.flatMap((charge) => [...charge.parts, ...charge.inner]));
  const present = new Set(parts.map(({ component }) => component));
  for (const name of names) {
    if (present.has(name)) continue;
    const message = say`None of these classes has a component ${quoted(name)} on ${the.day(on)}.${didYouMean(name, present)}`;
    throw badField('components', message);
  }

  const all = priced.flatMap(({ items }) => items);
  const components = componentRevenues(tariff, all, false);
  const total = sumAmounts(components);
  const starts = all.map(({ part }) => part.dated.start);
  const { from = addDays(starts.sort().at(-1) ?? on, -1), target } = question;
  if (from > on) throw badField('from', say`${mention('from')} (${the.day(from)}) is after ${the.day(on)}.`);
  const then = new Evidence(tariff.approved);
  const earlier = new Year(then, without);
  const befores = priced.map(({ volumes, charges }) =>
    revenueThen(earlier, tariff.approved, from, volumes, charges, names),
  );
  // Only a comparison that was asked for refuses the answer when its rates are stale.
  if (question.from !== undefined) then.concludePriced();
  if (then.certainty === 'stale' && !question.allowStale) befores.fill(UNKNOWN);
  const leftOut = rulesLeftOut(
    tariff,
    on,
    priced.map(({ volumes }) => volumes),
  );
  const label = (code?: string): string =>
    names.length === 0
      ? yearLabel('Total', leftOut, year, { code })
      : yearLabel(`Total of ${names.join(' and ')}`, [], year, { code });
  const classes = priced.map(({ volumes, items }, at): ClassRevenue => {
    const { code, therms, customers = null } = volumes;
    const own = componentRevenues(tariff, items, true);
    const after = sumAmounts(own);
    const { before, change, percent } = movement(befores[at] ?? UNKNOWN, after);
    const { name } = classOn(tariff, code, on);
    return {
      class: code,
      name,
      therms,
      customers,
      components: own,
      total: after,
      totalLabel: label(code),
      share: asPercent(after, total),
      before,
      change,
      percent,
    };
  });
  const bare = classes.flatMap((each) => (each.components.length === 0 ? each.class : []));
  if (bare.length > 0) evidence.warn('partial', `No such component is on record for class ${bare.join(', ')}.`);
  const assurance = year.conclude(question.strict);
  const { before, change, percent } = movement(addFigures(classes.map((each) => each.before)), total);
  const miss = target === undefined ? undefined : movement(toMoney(new Exact(target)), total);
  return {
    ...{ ...answerOf(tariff), on, ...assurance, classes, components, total },
    ...{ from, fromCertainty: then.certainty, before, change, percent },
    target: miss ? { amount: miss.before, difference: miss.change, percent: miss.percent } : null,
    totalLabel: label(),
    leftOut,
  };
}

export default operation({
  summary: "A year's revenue by class and component",
  input: RevenueQuestion,
  routes: ['POST revenue'],
  examples: ['revenue --on 2020-11-01 --determinants volumes.csv'],
  report: revenueReport,
  download: 'also',
  run: async (question, { books, clock }) =>
    proveRevenue(...(await openVolumes(question, books)), question, question.on ?? clock.today()),
});
