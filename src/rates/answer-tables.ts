import type { Options } from '../../events/change';
import { addFigures, decimalsOf, type Figure } from '../../events/figure';
import { ROLES } from '../../events/kinds';
import { chargesOn, type Part, rateOfPart } from '../../projections/charges';
import { classOn } from '../../projections/classes';
import { compareNames } from '../../projections/natural-order';
import type { Tariff } from '../../projections/tariff';
import type { Column } from '../tables/encoder';
import type { Cell } from '../tables/write-table';
import type { History, Rates } from './rates.service';
import { type Choices, componentTitle, writeMonths, writeOptions, writeSource } from './table-cells';
import { type Variant, variantsOn } from './variants';

export interface AnswerTable {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

const texts = (...titles: string[]): Column[] => titles.map((title) => ({ title }));
const figures = (...titles: string[]): Column[] => titles.map((title) => ({ title, type: 'figure' }));

const isInner = ({ placed }: Part): boolean => placed.change.within !== undefined;
const titleOf = ({ component, placed }: Part): string => componentTitle(component, placed.change.within);

function sourceCell(tariff: Tariff, { component, placed }: Part, figure: Figure): string {
  const { sheet, kind, basis, until, due, reason } = placed.change;
  const { name, role } = tariff.component(component);
  return writeSource({
    sheet,
    filing: placed.commit.opening.filing,
    kind,
    basis: basis === 'reported' ? basis : undefined,
    from: placed.start,
    until,
    due,
    decimals: /\.\d*0$/.test(figure) ? decimalsOf(figure) : undefined,
    role,
    name: name === component ? undefined : name,
    reason,
  });
}

function certaintyOf({ stale, parts }: Variant): string {
  if (stale) return 'stale';
  return parts.some((part) => !isInner(part) && part.placed.change.basis === 'reported') ? 'reported' : 'filed';
}

/** A row a class, charge and block, and again for each alternative that `chosen` doesn't rule out. */
export function ratesAsTable(tariff: Tariff, { book, position, on, classes }: Rates, chosen: Options): AnswerTable {
  const isWanted = ({ when }: Pick<Variant, 'when'>): boolean =>
    Object.entries(chosen).every(([option, value]) => (when[option] ?? value).toLowerCase() === value.toLowerCase());
  // An option keeps only its chosen value, since the rows of the others are left out.
  const narrowed = (options: Choices): Choices =>
    Object.fromEntries(
      Object.entries(options).map(([option, values]) => [
        option,
        values.filter((it) => isWanted({ when: { [option]: it } })),
      ]),
    );
  const listed = classes.flatMap(({ class: code, options }) =>
    chargesOn(tariff, code, on, options).flatMap(({ charge, per }) => {
      const timeline = tariff.book.timeline.classes.get(code)?.charges.get(charge);
      const variants = timeline ? variantsOn(tariff, code, timeline, on).filter(isWanted) : [];
      return variants.map((variant) => ({ rateClass: classOn(tariff, code, on), charge, per, variant }));
    }),
  );
  const rank = (part: Part): number =>
    isInner(part) ? ROLES.length : ROLES.indexOf(tariff.component(part.component).role);
  const everyPart = listed.flatMap(({ variant }) => variant.parts);
  const titles = [
    ...new Set(everyPart.sort((a, b) => rank(a) - rank(b) || compareNames(a.component, b.component)).map(titleOf)),
  ];

  const rows = listed.flatMap(({ rateClass: { code, name, options }, charge, per, variant }) => {
    const { when, months, bounds, parts } = variant;
    const byColumn = titles.map((title) => parts.find((part) => titleOf(part) === title));
    const unit = parts.find(({ placed }) => placed.change.per)?.placed.change.per ?? per ?? 'unknown';
    return [...bounds, null].map((upTo, block): Cell[] => {
      const rateOf = (part: Part): Figure => rateOfPart(part, block, bounds.length + 1);
      return [
        ...[code, charge, unit, block + 1, upTo, writeOptions(when), writeMonths(months)],
        addFigures(parts.filter((part) => !isInner(part)).map(rateOf)),
        certaintyOf(variant),
        parts.every(({ placed }) => tariff.approved.counts(placed)) ? 'approved' : 'proposed',
        ...byColumn.flatMap((part) => [part && rateOf(part), part && sourceCell(tariff, part, rateOf(part))]),
        ...[name, writeOptions(narrowed(options)), book, on, position],
      ];
    });
  });
  const columns: Column[] = [
    ...texts('class', 'charge', 'per'),
    ...figures('block', 'up_to'),
    ...texts('when', 'months'),
    ...figures('total'),
    ...texts('certainty', 'status'),
    ...titles.flatMap((title) => [...figures(title), ...texts(`${title} source`)]),
    ...texts('name', 'options', 'book'),
    { title: 'on', type: 'day' },
    ...figures('position'),
  ];
  return { columns, rows };
}

/** A row for each cause of each change. */
export function historyAsTable({ book, position, class: code, changes }: History): AnswerTable {
  const rows = changes.flatMap(({ on, charge, block, before, after, change, certainty, upTo, causes }) =>
    (causes.length > 0 ? causes : [undefined]).map((cause): Cell[] => [
      ...[code, on, charge, block, before, after, change, certainty],
      ...[cause?.component, cause?.before, cause?.after, cause?.change],
      ...[cause?.how, cause?.kind, cause?.filing, cause?.sheet?.number, cause?.sheet?.revision],
      ...[upTo?.before, upTo?.after, book, position],
    ]),
  );
  const columns: Column[] = [
    ...texts('class'),
    { title: 'on', type: 'day' },
    ...texts('charge'),
    ...figures('block', 'before', 'after', 'change'),
    ...texts('certainty', 'component'),
    ...figures('component_before', 'component_after', 'component_change'),
    ...texts('how', 'kind', 'filing', 'sheet'),
    ...figures('revision', 'up_to_before', 'up_to_after'),
    ...texts('book'),
    ...figures('position'),
  ];
  return { columns, rows };
}
