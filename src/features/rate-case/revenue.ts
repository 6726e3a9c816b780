import { ROLES } from '../../../events/filings/kinds';
import { addDays, type Day } from '../../../events/values/calendar';
import { badField, quoted } from '../../../events/values/error';
import { Exact, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { type Amount, named, several, shownAs } from '../../../events/values/forms/inputs';
import { figure, isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { didYouMean } from '../../../events/values/suggest';
import { mention, say, the } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { classOn } from '../../../projections/catalog/classes';
import { SUMS } from '../../../projections/catalog/sums';
import { compareNames } from '../../../projections/ordering/natural-order';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { everyPart, hasRates, type Part } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { citeSource } from '../../../projections/timeline/source';
import { type Checked, operation } from '../../platform/operations/operation';
import { asPercent, movement, sumMoney } from './amounts';
import type { DeterminantsFile } from './determinants';
import { rulesLeftOut, yearLabel } from './left-out';
import { type ComponentRevenue, type Revenue, revenueReport, type RevenueTotal } from './revenue-report';
import { classVolumes, type Volumes } from './volumes';
import { openVolumes, VolumesQuestion } from './volumes-question';
import { type ChargeYear, Year, yearLines } from './year';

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

const itemsIn = (charges: readonly ChargeYear[]): Item[] =>
  charges.flatMap((charge) => charge.parts.map((part) => ({ charge, part })));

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
      const amount = sumMoney(lines, 'amount');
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

/** A class's year, and the components of it that were asked for. */
interface PricedClass {
  readonly volumes: Volumes;
  readonly charges: readonly ChargeYear[];
  readonly items: readonly Item[];
}

/** Unknown where the day's rates cannot be priced by the same determinants, or are not split into the named parts. */
function revenueThen(year: Year, day: Day, { volumes, charges }: PricedClass, names: readonly string[]): Figure {
  if (!hasRates(chargesWith(year.tariff, volumes.code, day, volumes.options))) return UNKNOWN;
  const items = itemsIn(year.priced(volumes, day, { beside: charges }));
  if (names.length > 0 && items.some(({ part }) => SUMS.has(part.component))) return UNKNOWN;
  const lines = chosen(items, names).flatMap(({ charge, part }) => yearLines(charge, part));
  return sumMoney(lines, 'amount');
}

function checkComponents(priced: readonly PricedClass[], names: readonly string[], on: Day): void {
  const present = new Set(priced.flatMap(({ charges }) => charges.flatMap(everyPart)).map((it) => it.component));
  const absent = names.find((name) => !present.has(name));
  if (absent === undefined) return;
  const message = say`None of these classes has a component ${quoted(absent)} on ${the.day(on)}.${didYouMean(absent, present)}`;
  throw badField('components', message);
}

function proveRevenue(tariff: Tariff, file: DeterminantsFile, question: Checked<RevenueQuestion>, on: Day): Revenue {
  const { without, components: names = [], target } = question;
  const year = new Year(tariff, classVolumes(tariff, file, question, on), without);
  const priced = year.classes.map((volumes): PricedClass => {
    const charges = year.priced(volumes, on);
    return { volumes, charges, items: chosen(itemsIn(charges), names) };
  });
  checkComponents(priced, names, on);
  const items = priced.flatMap((each) => each.items);
  const components = componentRevenues(tariff, items, false);
  const total = sumMoney(components, 'amount');

  const starts = items.map(({ part }) => part.dated.start).sort();
  const { from = addDays(starts.at(-1) ?? on, -1) } = question;
  if (from > on) throw badField('from', say`${mention('from')} (${the.day(from)}) is after ${the.day(on)}.`);
  const earlier = new Year(tariff.approved, year.classes, without);
  const befores = priced.map((each) => revenueThen(earlier, from, each, names));
  const fromCertainty = earlier.evidence.certainty;
  // Only a comparison that was asked for refuses the answer when its rates are stale.
  if (question.from !== undefined) earlier.evidence.concludePriced();
  if (fromCertainty === 'stale' && !question.allowStale) befores.fill(UNKNOWN);

  const leftOut = rulesLeftOut(year, on);
  const against = (before: Figure, amount: Figure, code?: string): RevenueTotal => {
    const { after, ...moved } = movement(before, amount);
    const noun = names.length === 0 ? 'Total' : `Total of ${names.join(' and ')}`;
    return { total: after, totalLabel: yearLabel(noun, names.length === 0 ? leftOut : [], year, { code }), ...moved };
  };
  const classes = priced.map(({ volumes: { code, therms, customers = null }, items: own }, at) => {
    const parts = componentRevenues(tariff, own, true);
    const sums = against(befores[at] ?? UNKNOWN, sumMoney(parts, 'amount'), code);
    const { name } = classOn(tariff, code, on);
    return { class: code, name, therms, customers, components: parts, ...sums, share: asPercent(sums.total, total) };
  });
  const bare = classes.flatMap((each) => (each.components.length === 0 ? each.class : []));
  if (bare.length > 0) year.evidence.warn('partial', `No such component is on record for class ${bare.join(', ')}.`);
  const miss = target === undefined ? undefined : movement(toMoney(new Exact(target)), total);
  return {
    ...{ ...answerHeading(tariff), on, ...year.conclude(question.strict), classes, components, from, fromCertainty },
    ...against(sumMoney(classes, 'before'), total),
    target: miss ? { amount: miss.before, difference: miss.change, percent: miss.percent } : null,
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
