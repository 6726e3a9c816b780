import type { Options } from '../../../events/filings/change';
import { ROLES } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import { decimalsOf, type Figure } from '../../../events/values/figure';
import { classOn } from '../../../projections/catalog/classes';
import { measuresOf } from '../../../projections/catalog/measures';
import { compareNames } from '../../../projections/ordering/natural-order';
import type { Tariff } from '../../../projections/tariff';
import { chargesOn, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { everyCause } from '../../../projections/timeline/rate-changes';
import { hideIfStale, isStale } from '../../../projections/timeline/staleness';
import type { AnswerTable } from '../../tables/answer-table';
import { type Column, figureColumns, textColumns } from '../../tables/encoder';
import type { Cell } from '../../tables/write-table';
import type { History } from './history';
import type { Rates } from './rates';
import { type Choices, componentTitle, writeMonths, writeOptions, writeSource } from './table-cells';
import { type Variant, variantsOn } from './variants';

const isInner = ({ dated }: Part): boolean => dated.change.within !== undefined;
const titleOf = ({ component, dated }: Part): string => componentTitle(component, dated.change.within);

function sourceCell(tariff: Tariff, { component, dated }: Part, figure: Figure): string {
  const { sheet, kind, basis, until, due, reason } = dated.change;
  const { name, role } = tariff.component(component);
  return writeSource({
    sheet,
    filing: dated.commit.opening.filing,
    kind,
    basis: basis === 'reported' ? basis : undefined,
    from: dated.start,
    until,
    due,
    decimals: /\.\d*0$/.test(figure) ? decimalsOf(figure) : undefined,
    role,
    name: name === component ? undefined : name,
    reason,
  });
}

function variantCertainty(tariff: Tariff, variant: Variant, on: Day): string {
  if (isStale(tariff, variant, on)) return 'stale';
  return variant.parts.some((part) => part.dated.change.basis === 'reported') ? 'reported' : 'filed';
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
    chargesOn(tariff, code, on, options).flatMap(({ charge }) =>
      variantsOn(tariff, code, charge, on)
        .filter(isWanted)
        .map((variant) => ({
          rateClass: classOn(tariff, code, on),
          variant,
          parts: [...variant.parts, ...variant.inner],
        })),
    ),
  );
  const rank = (part: Part): number =>
    isInner(part) ? ROLES.length : ROLES.indexOf(tariff.component(part.component).role);
  const everyPart = listed.flatMap(({ parts }) => parts);
  const titles = [
    ...new Set(everyPart.sort((a, b) => rank(a) - rank(b) || compareNames(a.component, b.component)).map(titleOf)),
  ];

  const { unit, currency } = measuresOf(tariff);
  const blocksPer = ({ blocksFrom }: Variant): string => blocksFrom?.change['blocks-per'] ?? 'month';
  // A book in therms and dollars, with monthly blocks, keeps the columns that it has always had.
  const isUsual =
    unit === 'therm' && currency === DEFAULT_CURRENCY && listed.every(({ variant }) => blocksPer(variant) === 'month');

  const rows = listed.flatMap(({ rateClass: { code, name, options }, variant, parts }) => {
    const { charge, per = 'unknown', when, months, blocks } = variant;
    const byColumn = titles.map((title) => parts.find((part) => titleOf(part) === title));
    return hideIfStale(tariff, variant, on).blocks.map(({ upTo, rate }, block): Cell[] => {
      const rateOf = (part: Part): Figure => rateOfPart(part, block, blocks.length);
      return [
        ...[code, charge, per, block + 1, upTo, writeOptions(when), writeMonths(months)],
        rate,
        variantCertainty(tariff, variant, on),
        parts.every(({ dated }) => tariff.approved.counts(dated)) ? 'approved' : 'proposed',
        ...byColumn.flatMap((part) => [part && rateOf(part), part && sourceCell(tariff, part, rateOf(part))]),
        ...[name, writeOptions(narrowed(options)), book, on, position],
        ...(isUsual ? [] : [blocksPer(variant), unit, currency]),
      ];
    });
  });
  const columns: Column[] = [
    ...textColumns('class', 'charge', 'per'),
    ...figureColumns('block', 'up_to'),
    ...textColumns('when', 'months'),
    ...figureColumns('total'),
    ...textColumns('certainty', 'status'),
    ...titles.flatMap((title) => [...figureColumns(title), ...textColumns(`${title} source`)]),
    ...textColumns('name', 'options', 'book'),
    { title: 'on', type: 'day' },
    ...figureColumns('position'),
    ...(isUsual ? [] : textColumns('blocks_per', 'book_unit', 'currency')),
  ];
  return { columns, rows };
}

/** A row for each cause of each change. Those with a `within` are no part of its sum. */
export function historyAsTable({ book, position, class: code, changes }: History): AnswerTable {
  const rows = changes.flatMap((entry) => {
    const { on, charge, block, before, after, change, certainty, upTo } = entry;
    const causes = everyCause(entry);
    return (causes.length > 0 ? causes : [undefined]).map((cause): Cell[] => [
      ...[code, on, charge, block, before, after, change, certainty],
      ...[cause?.component, cause?.before, cause?.after, cause?.change],
      ...[cause?.how, cause?.kind, cause?.filing, cause?.sheet?.number, cause?.sheet?.revision],
      ...[upTo?.before, upTo?.after, book, position, cause?.within],
    ]);
  });
  const columns: Column[] = [
    ...textColumns('class'),
    { title: 'on', type: 'day' },
    ...textColumns('charge'),
    ...figureColumns('block', 'before', 'after', 'change'),
    ...textColumns('certainty', 'component'),
    ...figureColumns('component_before', 'component_after', 'component_change'),
    ...textColumns('how', 'kind', 'filing', 'sheet'),
    ...figureColumns('revision', 'up_to_before', 'up_to_after'),
    ...textColumns('book'),
    ...figureColumns('position'),
    ...textColumns('within'),
  ];
  return { columns, rows };
}
