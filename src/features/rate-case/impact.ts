import Decimal from 'decimal.js';
import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { addFigures, Exact, type Figure, subtractFigures, toFigure, UNKNOWN } from '../../../events/values/figure';
import { isBilled } from '../../../projections/timeline/charges';
import { classOn, optionsThatApply } from '../../../projections/catalog/classes';
import { chargesWith } from '../../../projections/timeline/coverage';
import { type Assurance, Evidence, strictRefusal } from '../../../projections/timeline/evidence';
import { Tariff } from '../../../projections/tariff';
import type { Side } from '../../pricing/comparison/bill-change';
import { type SampleBill, sampleBill, together } from '../../pricing/comparison/sample-bill';
import { checkWithout } from '../../pricing/engine';
import type { FilingSource } from '../filings';
import { checkOrder, dayField, listField } from '../../platform/operations/fields';
import { type Answer, answerOf } from '../../platform/operations/question';
import type { DeterminantsFile } from './determinants';
import { sumAmounts } from './revenue';
import { customersOf, MONTHS_A_YEAR, type Volumes, volumesFault, volumesOf, type VolumesQuestion } from './volumes';
import { linesOf, Year } from './year';

export interface ImpactQuestion extends VolumesQuestion {
  /** Both are needed, unless there is a what-if: then `to` is by default its first day, and `from` the same day. */
  readonly from?: Day;
  readonly to?: Day;
  readonly without?: readonly string[];
  /** A filing that is not on record. It counts on `to` only, as proposals do. */
  readonly whatIf?: FilingSource;
}

export interface Movement {
  readonly before: Figure;
  readonly after: Figure;
  readonly change: Figure;
  /** Null where `before` is zero. */
  readonly percent: Figure | null;
}

/** The average monthly bill, and a year's revenue. */
export interface ClassImpact extends Movement {
  readonly class: string;
  readonly name: string;
  /** Rounded to six decimals for show. */
  readonly averageTherms: Figure;
  readonly revenue: Movement;
}

export interface Impact extends Answer, Assurance {
  readonly from: Day;
  readonly to: Day;
  /** The id of the what-if filing. */
  readonly whatIf: string | null;
  readonly classes: readonly ClassImpact[];
  readonly revenue: Movement;
}

/** A filing that is not on record, and the tariff as it would be with it. */
export interface WhatIf {
  readonly tariff: Tariff;
  readonly filing: string;
  readonly effective: Day;
}

function movement(before: Figure, after: Figure): Movement {
  const change = subtractFigures(after, before);
  if (change === UNKNOWN) return { before, after, change, percent: UNKNOWN };
  const base = new Exact(before).abs();
  return { before, after, change, percent: base.isZero() ? null : toFigure(new Exact(change).times(100).div(base), 2) };
}

/** The quotient is rounded up, and far out, so that a line of exactly half a cent still rounds away from zero. */
function averageOf(volumes: Volumes): Figure {
  if (volumes.average_therms !== undefined) return volumes.average_therms;
  if (volumes.therms === '0') return '0';
  const bills = customersOf(volumes).times(MONTHS_A_YEAR);
  if (bills.isZero()) throw volumesFault(volumes, 'has therms but no customers, and so no average bill.');
  return new Exact(volumes.therms).div(bills).toDecimalPlaces(80, Decimal.ROUND_UP).toFixed();
}

/** Names every charge that stops a bill at once, rather than one class's a run. */
function refuseUnbillable(sides: readonly Side[], all: readonly Volumes[], without: readonly string[]): void {
  const [unknown, demand] = [new Set<string>(), new Set<string>()];
  for (const { tariff, day } of sides) {
    for (const volumes of all) {
      for (const { charge, per, blocks } of chargesWith(tariff, volumes.code, day, volumes.options).filter(isBilled)) {
        if (without.includes(charge)) continue;
        if (blocks.some(({ rate }) => rate === UNKNOWN)) unknown.add(charge);
        else if ((per === 'mddv' || per === 'mhdv') && volumes[`average_${per}`] === undefined) demand.add(charge);
      }
    }
  }
  const names = new Set([...without, ...unknown, ...demand]);
  if (unknown.size + demand.size === 0) return;
  const message = [
    unknown.size > 0 && `Not on record for one of the two days: ${[...unknown].join(', ')}.`,
    demand.size > 0 && `The determinants give no average_mddv or average_mhdv for ${[...demand].join(', ')}.`,
    `To compare the rest of each bill, give --without ${[...names].join()}.`,
  ];
  throw new RatebookError(unknown.size > 0 ? 'unknown-rate' : 'needs-demand', message.filter(Boolean).join(' '));
}

export function impactOf(tariff: Tariff, file: DeterminantsFile, question: ImpactQuestion, whatIf?: WhatIf): Impact {
  const to = dayField('to', question.to ?? whatIf?.effective);
  const from = dayField('from', question.from ?? (whatIf && to));
  checkOrder(from, to);
  const later = whatIf?.tariff ?? tariff;
  const sides = [
    { tariff: new Tariff(later.book, { ...tariff.view, includeProposed: false }), day: from },
    { tariff: later, day: to },
  ];
  const { strict } = question;
  if (strict && whatIf) throw strictRefusal('A what-if is not on record.');
  const without = listField('without', question.without);
  checkWithout(later, without);
  const all = volumesOf(later, file, question, to);

  const year = new Year(new Evidence(later), without);
  const revenues = all.map((volumes) => {
    const both = sides.flatMap((side) => chargesWith(side.tariff, volumes.code, side.day, volumes.options));
    return sides.map((side) => {
      const charges = year.priced(side.tariff, side.day, volumes, both);
      return sumAmounts(charges.flatMap((charge) => charge.parts.flatMap((part) => linesOf(charge, part))));
    });
  });
  refuseUnbillable(sides, all, without);

  const bills: SampleBill[] = [];
  const classes = all.map((volumes, index): ClassImpact => {
    const { code, average_mddv: mddv, average_mhdv: mhdv } = volumes;
    const usage = { therms: averageOf(volumes), mddv, mhdv };
    const [before, after] = sides.map(({ tariff: seen, day }) => {
      const options = optionsThatApply(classOn(seen, code, day), volumes.options);
      return sampleBill(seen, day, { code, usage, options, without, strict });
    }) as [SampleBill, SampleBill];
    bills.push(before, after);
    return {
      class: code,
      name: classOn(later, code, to).name,
      averageTherms: toFigure(new Exact(usage.therms), 6),
      ...movement(before.total, after.total),
      revenue: movement(...(revenues[index] as [Figure, Figure])),
    };
  });

  // The bills already say how certain the rates are, and what is left out.
  const warnings = year.warnings().filter(({ code }) => code !== 'partial');
  if (whatIf) warnings.push({ code: 'what-if', message: `Uses filing ${whatIf.filing} from a file, not the record.` });
  const total = (side: 'before' | 'after'): Figure => addFigures(classes.map(({ revenue }) => revenue[side]));
  return {
    ...answerOf(tariff),
    from,
    to,
    whatIf: whatIf?.filing ?? null,
    ...together([...bills, { certainty: 'filed', warnings }]),
    classes,
    revenue: movement(total('before'), total('after')),
  };
}
