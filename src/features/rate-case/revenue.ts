import { type Role, ROLES } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import { badField, quoted } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { named, several } from '../../../events/values/forms/inputs';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { didYouMean } from '../../../events/values/suggest';
import { type Answer, answerOf } from '../../../projections/answer';
import { classOn } from '../../../projections/catalog/classes';
import { compareNames } from '../../../projections/ordering/natural-order';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Part } from '../../../projections/timeline/charges';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { type Source, sourceOf } from '../../../projections/timeline/source';
import { type Checked, operation } from '../../platform/operations/operation';
import { checkWithout } from '../../pricing/engine';
import type { DeterminantsFile } from './determinants';
import { volumesOf } from './volumes';
import { openVolumes, VolumesQuestion } from './volumes-question';
import { type ChargeYear, linesOf, sumAmounts, Year, type YearLine } from './year';

export class RevenueQuestion extends VolumesQuestion {
  @Optional(isoDay, 'The day whose rates apply. By default, today.') readonly on?: Day;
  @Optional(several(named('name'), { commas: true }), 'Only these components, even if within another.')
  readonly components?: readonly string[];
}

export interface RevenueLine extends YearLine, Pick<Source, 'kind' | 'filing' | 'sheet'> {}

export interface ComponentRevenue {
  readonly component: string;
  readonly name: string;
  readonly role: Role;
  readonly amount: Figure;
  /** Amounts that are already inside this one. */
  readonly includes: readonly ComponentRevenue[];
  /** Only under a class. */
  readonly lines?: readonly RevenueLine[];
}

export interface ClassRevenue {
  readonly class: string;
  readonly name: string;
  readonly therms: Figure;
  readonly customers: Figure | null;
  readonly components: readonly ComponentRevenue[];
  readonly total: Figure;
}

export interface Revenue extends Answer, Assurance {
  readonly on: Day;
  readonly classes: readonly ClassRevenue[];
  /** Of all the classes together. */
  readonly components: readonly ComponentRevenue[];
  readonly total: Figure;
}

interface Item {
  readonly charge: ChargeYear;
  readonly part: Part;
}

function inside({ charge, part }: Item): Item[] {
  return charge.inner.flatMap((it) => (it.dated.change.within === part.component ? { charge, part: it } : []));
}

function componentsOf(tariff: Tariff, items: readonly Item[], withLines: boolean): ComponentRevenue[] {
  return [...groupBy(items, ({ part }) => part.component)]
    .map(([component, same]) => {
      const lines = same.flatMap(({ charge, part }) => {
        const { kind, filing, sheet } = sourceOf(part.dated);
        return linesOf(charge, part).map((line) => ({ ...line, kind, filing, sheet }));
      });
      const includes = componentsOf(tariff, same.flatMap(inside), withLines);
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

export function proveRevenue(
  tariff: Tariff,
  file: DeterminantsFile,
  question: Checked<RevenueQuestion>,
  on: Day,
): Revenue {
  const { without = [], components: names = [] } = question;
  checkWithout(tariff, without);
  const evidence = new Evidence(tariff);
  const year = new Year(evidence, without);
  const priced = volumesOf(tariff, file, question, on).map((volumes) => {
    const charges = year.priced(tariff, on, volumes);
    const items = charges.flatMap((charge) => charge.parts.map((part) => ({ charge, part })));
    return { volumes, charges, items: chosen(items, names) };
  });

  const parts = priced.flatMap(({ charges }) => charges.flatMap((charge) => [...charge.parts, ...charge.inner]));
  const present = new Set(parts.map(({ component }) => component));
  for (const name of names) {
    if (present.has(name)) continue;
    const message = `None of these classes has a component ${quoted(name)} on ${on}.${didYouMean(name, present)}`;
    throw badField('components', message);
  }

  const classes = priced.map(({ volumes: { code, therms, customers = null }, items }): ClassRevenue => {
    const components = componentsOf(tariff, items, true);
    const { name } = classOn(tariff, code, on);
    return { class: code, name, therms, customers, components, total: sumAmounts(components) };
  });
  const all = priced.flatMap(({ items }) => items);
  const components = componentsOf(tariff, all, false);
  const bare = classes.flatMap((each) => (each.components.length === 0 ? each.class : []));
  if (bare.length > 0) evidence.warn('partial', `No such component is on record for class ${bare.join(', ')}.`);
  const assurance = year.conclude(question.strict);
  return { ...answerOf(tariff), on, ...assurance, classes, components, total: sumAmounts(components) };
}

export default operation({
  summary: "A year's revenue by class and component",
  input: RevenueQuestion,
  routes: ['POST revenue'],
  run: async (question, { books, clock }) =>
    proveRevenue(...(await openVolumes(question, books)), question, question.on ?? clock.today()),
});
