import type { Day } from '../../../events/values/calendar';
import { type Figure, UNKNOWN } from '../../../events/values/figure';
import { type Unit, UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Certainty } from '../../../projections/timeline/evidence';
import type { Alternative, ChargeRates, ClassRates, ComponentRate } from '../../../projections/timeline/rate-table';
import { blockUsage, chargeTitle, classTitle, perUnit } from '../../reports/charges';
import {
  type Blocks,
  type Fact,
  facts,
  headline,
  lines,
  notes,
  only,
  paragraph,
  type Report,
  report,
  section,
  slotBlock,
  table,
} from '../../reports/report';
import type { Column } from '../../reports/table';
import { badge, cite, day, days, either, id, joined, money, options, slot, type Text, text } from '../../reports/text';

export interface Rates extends Answer {
  readonly on: Day;
  readonly knownOn: Day | null;
  /** The weakest of the classes'. */
  readonly certainty: Certainty;
  readonly classes: readonly ClassRates[];
}

/** A component, with its rate in each block. */
export interface ComponentRow extends ComponentRate {
  readonly isIncluded: boolean;
  readonly rates: readonly Figure[];
}

/** `byBlock` has the same components in each block. */
function componentRows(byBlock: readonly (readonly ComponentRate[])[], isIncluded = false): ComponentRow[] {
  return (byBlock[0] ?? []).flatMap((part, index) => {
    const across = byBlock.flatMap((parts) => parts[index] ?? []);
    const inner = across.map(({ includes }) => includes);
    return [{ ...part, isIncluded, rates: across.map(({ rate }) => rate) }, ...componentRows(inner, true)];
  });
}

const eachBlock = (rates: readonly Figure[]): Text => joined(rates.map(money), ' / ');

/** A stale charge leads with what was last filed, since what is left of it may be a rate that nobody filed. */
function chargeFact({ charge, per, blocks }: ChargeRates): Fact {
  const shown = (rates: readonly Figure[]): Text => either(eachBlock(rates), money(rates[0]));
  const rates = blocks.map(({ rate }) => rate);
  const unit = [perUnit(per), blocks.length > 1 && either('', `, first of ${blocks.length} blocks`)];
  const until = blocks[0]?.lastFiled?.until;
  if (until === undefined) return [id(charge), shown(rates), unit];
  const filed = blocks.map(({ lastFiled }) => lastFiled?.rate ?? UNKNOWN);
  const isCarried = rates.some((rate, at) => rate !== UNKNOWN && rate !== filed[at]);
  return [
    [id(charge), either('', ', as last filed')],
    [either('last filed '), shown(filed)],
    [unit, text`, until ${day(until)}.`, isCarried && text` What is left of it comes to ${shown(rates)}.`],
  ];
}

function chargeSection(rates: ChargeRates, on: Day, unit: Unit, onlyBlock: number | undefined): Blocks {
  const { charge, per, blocks, blocksPer = 'month' } = rates;
  const isSum = (blocks[0]?.components.length ?? 0) > 1;
  const rateColumns = blocks.map(({ rate }, at): Column<ComponentRow> => ({
    title: blocks.length > 1 ? blockUsage(blocks, at) : 'Rate',
    cell: (row) => money(row.rates[at]),
    total: isSum ? money(rate) : undefined,
  }));
  const components = table({
    label: `Components of the ${charge} charge`,
    rows: componentRows(blocks.map((block) => block.components)),
    rowStyle: ({ isIncluded }) => isIncluded && 'within',
    columns: [
      {
        title: 'Component',
        cell: (row) => either([row.isIncluded && 'incl. ', row.component], slot('component', row)),
      },
      ...(onlyBlock === undefined ? rateColumns : [rateColumns[onlyBlock] ?? rateColumns[0]]),
      {
        title: 'Filing and sheet',
        fold: true,
        cell: (row) =>
          joined(
            [cite(row), row.basis === 'reported' && badge('reported'), (row.due ?? on) < on && badge('overdue')],
            ' ',
          ),
      },
      {
        title: 'In force',
        fold: true,
        under: blocks.length > 2 ? 'Filing and sheet' : undefined,
        cell: ({ from, until }) => days(from, until),
      },
      { title: 'Name', only: 'terminal', optional: true, cell: (row) => row.name !== row.component && row.name },
    ],
  });
  const note = [perUnit(per), blocks.length > 1 && `, by ${UNITS[unit].many} a ${blocksPer}`];
  return section(chargeTitle(charge), [slotBlock('chart', rates), components], note);
}

function alternativeText({ option, value, charges, without }: Alternative): Text {
  const effects = [
    ...charges.map(({ charge, per, rates }) => text`${id(charge)} ${eachBlock([...new Set(rates)])} ${perUnit(per)}`),
    ...without.map((charge) => text`no ${id(charge)}`),
  ];
  const choice = { field: 'options', value: `${option}=${value}` };
  return text`${choice}: ${effects.length > 0 ? joined(effects, '; ') : 'the same rates'}`;
}

function classBlocks(rates: ClassRates, { on, unit }: Rates, onlyBlock: number | undefined): Blocks {
  const size = ({ blocks }: ChargeRates): number => blocks.flatMap(({ components }) => components).length;
  const chosen = options(rates.options);
  return [
    headline(classTitle(rates.class, rates.name), text`on ${day(on)}`, rates),
    only('terminal', lines([chosen && text`Options: ${chosen}`])),
    facts(...rates.charges.map(chargeFact)),
    rates.charges.toSorted((a, b) => size(b) - size(a)).map((charge) => chargeSection(charge, on, unit, onlyBlock)),
    rates.alternatives.length > 0 &&
      only('terminal', section('Alternatives', lines(rates.alternatives.map(alternativeText)))),
    notes(rates.warnings),
  ];
}

/** `onlyBlock` counts from 0, and is for a screen with room for one block's figures. */
export function ratesReport(rates: Rates, onlyBlock?: number): Report {
  const stale = rates.classes.filter(({ certainty }) => certainty === 'stale').map((each) => each.class);
  return report(rates, [
    rates.classes.length > 1 &&
      stale.length > 0 &&
      paragraph(`STALE: a newer filing is overdue for ${stale.join(', ')}.`),
    rates.classes.map((each) => classBlocks(each, rates, onlyBlock)),
    rates.knownOn !== null && only('terminal', paragraph(text`As known on ${day(rates.knownOn)}.`)),
  ]);
}
