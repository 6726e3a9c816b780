import type { Day } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { addFigures, type Figure } from '../../../events/values/figure';
import { type Role, ROLES } from '../../../events/filings/kinds';
import { didYouMean } from '../../../events/values/suggest';
import type { Part } from '../../../projections/timeline/charges';
import { classOn } from '../../../projections/catalog/classes';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { compareNames } from '../../../projections/ordering/natural-order';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { type Source, sourceOf } from '../../../projections/timeline/source';
import type { Tariff } from '../../../projections/tariff';
import { checkWithout } from '../../pricing/engine';
import { badField, listField } from '../../platform/operations/fields';
import { type Answer, answerOf } from '../../platform/operations/question';
import type { DeterminantsFile } from './determinants';
import { volumesOf, type VolumesQuestion } from './volumes';
import { type ChargeYear, linesOf, Year, type YearLine } from './year';

export interface RevenueQuestion extends VolumesQuestion {
  /** By default, today. */
  readonly on?: Day;
  readonly without?: readonly string[];
  /** Prove only these components, even those that are within another. */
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

export function sumAmounts(lines: readonly { readonly amount: Figure }[]): Figure {
  return addFigures(['0.00', ...lines.map(({ amount }) => amount)]);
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

export function proveRevenue(tariff: Tariff, file: DeterminantsFile, question: RevenueQuestion, on: Day): Revenue {
  const without = listField('without', question.without);
  const names = listField('components', question.components);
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
