import type { Options } from '../../../events/filings/change';
import { ROLES } from '../../../events/filings/kinds';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import { countDecimals, type Figure } from '../../../events/values/figure';
import { classOn, type RateClass } from '../../../projections/catalog/classes';
import { compareNames } from '../../../projections/ordering/natural-order';
import type { Tariff } from '../../../projections/tariff';
import { chargesOn, everyPart, isProposed, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { chargesCertainty } from '../../../projections/timeline/evidence';
import { hideIfStale } from '../../../projections/timeline/staleness';
import { type Report, table } from '../../reports/report';
import { asFigures, asText, type Column, keyedColumns } from '../../reports/table';
import { day, figure } from '../../reports/text';
import type { Rates } from './rates-report';
import { componentTitle, writeMonths, writeOptions, writeSource } from './table-cells';
import { type Variant, variantsOn } from './variants';

/** One block of a variant. `block` counts from 1. */
interface Row extends Variant {
  readonly rateClass: RateClass;
  readonly block: number;
  readonly up_to: Figure | null;
  readonly total: Figure;
}

const columnTitle = ({ component, dated }: Part): string => componentTitle(component, dated.change.within);
const blocksPer = ({ blocksFrom }: Variant): string => blocksFrom?.change['blocks-per'] ?? 'month';

function sourceCell(tariff: Tariff, { component, dated }: Part, rate: Figure): string {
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
    decimals: /\.\d*0$/.test(rate) ? countDecimals(rate) : undefined,
    role,
    name: name === component ? undefined : name,
    reason,
  });
}

/** Two for each component: its rate and its source. */
function componentColumns(tariff: Tariff, rows: readonly Row[]): Column<Row>[] {
  const rank = ({ component, dated }: Part): number =>
    dated.change.within === undefined ? ROLES.indexOf(tariff.component(component).role) : ROLES.length;
  const parts = rows.flatMap(everyPart).sort((a, b) => rank(a) - rank(b) || compareNames(a.component, b.component));
  return [...new Set(parts.map(columnTitle))].flatMap((key) => {
    const find = (row: Row): [Part, Figure] | undefined => {
      const part = everyPart(row).find((each) => columnTitle(each) === key);
      return part && [part, rateOfPart(part, row.block - 1, row.blocks.length)];
    };
    const source = (found?: [Part, Figure]): string | undefined => found && sourceCell(tariff, ...found);
    return [
      { key, cell: (row) => figure(find(row)?.[1]) },
      { key: `${key} source`, cell: (row) => source(find(row)) },
    ];
  });
}

/** A row a class, charge and block, and again for each alternative that `chosen` doesn't rule out. */
export function ratesDownload(tariff: Tariff, rates: Rates, chosen: Options = {}): Report {
  const { book, position, on, unit, currency } = rates;
  const isWanted = (when: Options): boolean =>
    Object.entries(chosen).every(([option, value]) => (when[option] ?? value).toLowerCase() === value.toLowerCase());
  const rows = rates.classes.flatMap(({ class: code, options }) =>
    chargesOn(tariff, code, on, options)
      .flatMap(({ charge }) => variantsOn(tariff, code, charge, on).filter(({ when }) => isWanted(when)))
      .flatMap((variant) =>
        hideIfStale(tariff, variant, on).blocks.map(({ upTo, rate }, at): Row => ({
          ...variant,
          rateClass: classOn(tariff, code, on),
          block: at + 1,
          up_to: upTo,
          total: rate,
        })),
      ),
  );
  // An option keeps only its chosen value, since the rows of the others are left out.
  const choices = ({ rateClass }: Row): [string, string[]][] =>
    Object.entries(rateClass.options).map(([name, values]) => [name, values.filter((it) => isWanted({ [name]: it }))]);
  // A book in therms and dollars, with monthly blocks, has no need of the last three columns.
  const isUsual = unit === 'therm' && currency === DEFAULT_CURRENCY && rows.every((row) => blocksPer(row) === 'month');
  const columns = [
    ...keyedColumns<Row>({
      class: ({ rateClass }) => rateClass.code,
      ...asText('charge'),
      per: ({ per = 'unknown' }) => per,
      ...asText('block'),
      ...asFigures('up_to'),
      when: ({ when }) => writeOptions(when),
      months: ({ months }) => writeMonths(months),
      ...asFigures('total'),
      certainty: (row) => chargesCertainty(tariff, [row], on),
      status: (row) => (isProposed(tariff, row) ? 'proposed' : 'approved'),
    }),
    ...componentColumns(tariff, rows),
    ...keyedColumns<Row>({
      name: ({ rateClass }) => rateClass.name,
      options: (row) => writeOptions(Object.fromEntries(choices(row))),
      book: () => book,
      on: () => day(on),
      position: () => position,
      ...(!isUsual && { blocks_per: blocksPer, book_unit: () => unit, currency: () => currency }),
    }),
  ];
  return { blocks: [table({ label: 'Rates', rows, columns })] };
}
