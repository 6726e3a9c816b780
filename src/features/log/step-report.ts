import type { Day } from '../../../events/values/calendar';
import { type Figure, sameFigure, subtractFigures, UNKNOWN } from '../../../events/values/figure';
import type { ClassRates } from '../../../projections/timeline/rate-table';
import { blockUsage } from '../../reports/charges';
import { paragraph, type Report, report, section, slotBlock, standing, table } from '../../reports/report';
import {
  badge,
  counted,
  day,
  either,
  id,
  joined,
  link,
  type LinkParams,
  money,
  per,
  rateClass,
  signed,
  type Text,
  text,
} from '../../reports/text';

interface Line {
  readonly rates: ClassRates;
  readonly name: Text;
  readonly rate: Figure;
  readonly isStale: boolean;
}

interface Row extends Line {
  readonly before: Figure | null;
  readonly after: Figure | null;
  readonly wasStale: boolean;
  readonly hasMoved: boolean;
}

/** A block is known by its bounds, so that one is never set against another that bills other usage. */
function linesByBlock(classes: readonly ClassRates[]): Map<string, Line> {
  const lines = classes.flatMap((rates) =>
    rates.charges.flatMap(({ charge, per: unit, blocks }) =>
      blocks.map(({ upTo, rate, lastFiled }, at) => {
        const name = joined([id(charge), per(unit), blocks.length > 1 && blockUsage(blocks, at)]);
        const line = { rates, rate, name, isStale: lastFiled !== undefined };
        return [[rates.class, charge, unit, blocks[at - 1]?.upTo, upTo].join(), line] as const;
      }),
    ),
  );
  return new Map(lines);
}

/** A rate that only turns stale, or ceases to be, has not moved. Its figure is shown only as an estimate. */
function pairedRates(earlier: readonly ClassRates[], later: readonly ClassRates[], allowStale: boolean): Row[] {
  const shown = (line?: Line): Figure | null => (line?.isStale && !allowStale ? UNKNOWN : (line?.rate ?? null));
  const [old, current] = [linesByBlock(earlier), linesByBlock(later)];
  const order = [...later, ...earlier].map((each) => each.class);
  return [...new Map([...current, ...old, ...current])]
    .map(([key, line]) => {
      const [was, is] = [old.get(key), current.get(key)];
      return {
        ...line,
        before: shown(was),
        after: shown(is),
        wasStale: was?.isStale ?? false,
        hasMoved: !sameFigure(was?.rate ?? null, is?.rate ?? null),
      };
    })
    .sort((a, b) => order.indexOf(a.rates.class) - order.indexOf(b.rates.class));
}

function change(row: Row): Text {
  const { before, after } = row;
  if (before === null || after === null) return either(money(null), before === null ? 'New' : 'Gone');
  return row.hasMoved && signed(money(subtractFigures(after, before)));
}

interface StepQuestion {
  readonly on: Day;
  readonly isProposal: boolean;
  readonly allowStale: boolean;
  /** Whether the rates that did not move are shown too. */
  readonly isWhole: boolean;
  /** Opens the rates as they were after the step. */
  readonly afterStep: LinkParams;
}

/** The rate table on one day, at the positions on each side of a step. Both sides are asked with `allowStale`. */
export function stepReport(earlier: readonly ClassRates[], later: readonly ClassRates[], asked: StepQuestion): Report {
  const all = pairedRates(earlier, later, asked.allowStale);
  const moved = all.filter((row) => row.hasMoved);
  const title = text`${moved.length === 0 ? 'No rate' : counted(moved.length, 'rate')} moved on ${day(asked.on)}`;
  if (all.length === 0) return report({}, section(title, paragraph('The book has no rates for that day yet.')));
  const name = ({ rates }: Row): Text => [
    link('rates', { ...asked.afterStep, class: rates.class }, rateClass(rates.class)),
    standing(rates) !== 'filed' && [' ', badge(standing(rates))],
  ];
  const rates = table({
    label: 'The rate table',
    rows: asked.isWhole || moved.length === 0 ? all : moved,
    long: 'paged',
    rowStyle: (row) => row.hasMoved && 'chosen',
    columns: [
      { title: 'Rate', cell: name },
      { title: 'Charge', under: 'Rate', cell: (row) => row.name },
      {
        title: 'Before',
        fold: 'labelled',
        cell: ({ before, wasStale }) => [money(before), wasStale && [' ', badge('stale')]],
      },
      { title: 'After', cell: ({ after }) => money(after) },
      { title: 'Change', cell: change },
    ],
  });
  const note = `of ${all.length}, with each class's usual options${asked.isProposal ? ' and pending proposals counted' : ''}`;
  return report({}, section(title, [moved.length > 0 && moved.length < all.length && slotBlock('whole'), rates], note));
}
