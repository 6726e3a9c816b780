import { DEMANDS, isDemand } from '../../../events/filings/kinds';
import { RatebookError } from '../../../events/values/error';
import { Exact, type Figure, toFigure, UNKNOWN } from '../../../events/values/figure';
import { joinDistinct } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import { joinWords, mention, said, say, the, type Words } from '../../../events/values/wording';
import { classOn, optionsThatApply } from '../../../projections/catalog/classes';
import { revisionAfterGap } from '../../../projections/catalog/sheets';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { Side } from '../../pricing/comparison/bill-change';
import { type Sample, sampleBill, type SampleBill, together } from '../../pricing/comparison/sample-bill';
import { type Both, mapBoth, movement, sumMoney } from './amounts';
import type { ClassImpact, SampleImpact } from './impact-report';
import { customerCount, MONTHS_A_YEAR, type Volumes, volumesFault } from './volumes';
import { type ChargeYear, type Year, yearLines } from './year';

// A class's average bill and yearly revenue on two sides, for `impact`, the exhibits and the design of rates.

export interface ComparedClass {
  readonly impact: ClassImpact;
  readonly bills: Both<SampleBill>;
  readonly years: Both<readonly ChargeYear[]>;
}

/** The quotient is rounded up at 80 decimals, so that a line of exactly half a cent still rounds away from zero. */
function averageUsage(volumes: Volumes): Figure {
  if (volumes.average_therms !== undefined) return volumes.average_therms;
  if (volumes.therms === '0') return '0';
  const bills = customerCount(volumes).times(MONTHS_A_YEAR);
  if (bills.isZero())
    throw volumesFault(volumes, `has ${UNITS[volumes.unit].many} but no customers, and so no average bill.`);
  return new Exact(volumes.therms).div(bills).toDecimalPlaces(80, Exact.ROUND_UP).toFixed();
}

/** A month of this much usage, with the class's average demand. */
function sampleBills(
  sides: Both<Side>,
  volumes: Volumes,
  therms: Figure,
  terms: Pick<Sample, 'without' | 'strict'>,
): Both<SampleBill> {
  const { code, average_mddv: mddv, average_mhdv: mhdv } = volumes;
  return mapBoth(sides, ({ tariff, day }) => {
    const options = optionsThatApply(classOn(tariff, code, day), volumes.options);
    return sampleBill(tariff, day, { code, usage: { therms, mddv, mhdv }, options, ...terms });
  });
}

/** The class's charges that are billed on either side. */
const chargesOnSides = (sides: readonly Side[], { code, options }: Volumes): Charge[] =>
  sides.flatMap(({ tariff, day }) => chargesWith(tariff, code, day, options).filter(isBilled));

/** What is missing, if anything, for a bill to price the charge. */
export function missingForBill({ blocks, per }: Charge, volumes: Volumes): 'rate' | 'demand' | undefined {
  if (blocks[0]?.rate === UNKNOWN) return 'rate';
  return isDemand(per) && volumes[`average_${DEMANDS[per]}`] === undefined ? 'demand' : undefined;
}

/** The charges that stop the classes' bills for want of a rate or a demand. */
function unbillable(sides: Both<Side>, all: readonly Volumes[], without: readonly string[], lack: string): string[] {
  const found = all.flatMap((own) => chargesOnSides(sides, own).filter((it) => missingForBill(it, own) === lack));
  return [...new Set(found.map(({ charge }) => charge))].filter((charge) => !without.includes(charge));
}

/** Names every charge that stops a bill at once, so that the user need not run it again for each class. */
function refuseUnbillable(sides: Both<Side>, { classes, without }: Year): void {
  const [unknown, demand] = [
    unbillable(sides, classes, without, 'rate'),
    unbillable(sides, classes, without, 'demand'),
  ];
  if (unknown.length + demand.length === 0) return;
  const listed = (lead: string, charges: string[]): Words =>
    charges.length > 0 ? say`${lead} ${joinWords(charges.map(the.id))}. ` : '';
  const rates = listed('Not on record for one of the two days:', unknown);
  const columns = listed('The determinants have no column "Average MDDV" or "Average MHDV" for', demand);
  const names = mention('without', [...new Set([...without, ...unknown, ...demand])].join());
  const message = say`${rates}${columns}To compare the rest of each bill, give ${names}.`;
  throw new RatebookError(unknown.length > 0 ? 'unknown-rate' : 'needs-demand', message);
}

/** The earlier rate is stale if revisions of its sheet are missing between it and the one that the later day has. */
function replacedUnseen([earlier, later]: Both<Side>, { classes: all, without }: Year): Assurance[] {
  const { tariff, day } = earlier;
  const charges = all.flatMap((it) => chargesOnSides([earlier], it)).filter(({ charge }) => !without.includes(charge));
  const sheets = charges.flatMap(({ parts }) => parts.flatMap(({ dated }) => dated.change.sheet ?? []));
  const skipped = sheets.flatMap(({ number, revision }) => {
    const next = revision !== UNKNOWN && revisionAfterGap(tariff, number, revision, day);
    return next && day < next.effective && next.effective <= later.day ? next.number : [];
  });
  if (skipped.length === 0) return [];
  const why = say`The rates of ${the.day(day)} are from a revision of sheet ${joinDistinct(skipped)} that was replaced by one that is not on record.`;
  if (tariff.view.allowStale) return [{ certainty: 'stale', warnings: [{ code: 'stale', ...said(why) }] }];
  const message = say`${why} For an estimate from the last rates on record, add ${mention('allowStale')}.`;
  throw new RatebookError('stale-rate', message, { field: 'allowStale' });
}

function yearRevenue(charges: readonly ChargeYear[]): Figure {
  const lines = charges.flatMap((charge) => charge.parts.flatMap((part) => yearLines(charge, part)));
  return sumMoney(lines, 'amount');
}

/** With `isWhatIf`, the later side differs by a filing that is in hand, so no revision can be missing between them. */
export function compareClasses(
  sides: Both<Side>,
  year: Year,
  { strict, isWhatIf }: { strict?: boolean; isWhatIf?: boolean } = {},
): Assurance & { compared: ComparedClass[] } {
  const priced = year.classes.map((volumes) => {
    const beside = chargesOnSides(sides, volumes);
    return { volumes, years: mapBoth(sides, ({ tariff, day }) => year.priced(volumes, day, { tariff, beside })) };
  });
  refuseUnbillable(sides, year);
  const unseen = isWhatIf ? [] : replacedUnseen(sides, year);
  const compared = priced.map(({ volumes, years }): ComparedClass => {
    const therms = averageUsage(volumes);
    const bills = sampleBills(sides, volumes, therms, { without: year.without, strict });
    const impact = {
      class: volumes.code,
      name: classOn(sides[1].tariff, volumes.code, sides[1].day).name,
      averageTherms: toFigure(new Exact(therms), 6),
      ...movement(bills[0].total, bills[1].total),
      revenue: movement(...mapBoth(years, yearRevenue)),
    };
    return { impact, bills, years };
  });
  // The bills already say how certain the rates are, and what is left out.
  const warnings = year.warnings().filter(({ code }) => code !== 'partial');
  const bills = compared.flatMap((each) => each.bills);
  return { compared, ...together([...bills, ...unseen, { certainty: 'filed', warnings }]) };
}

const LEVELS = [25, 50, 100, 150, 200];

/**
 * A class's bills from a quarter of its average usage to twice that, with its average demand. No margin rests on them,
 * so a rate that is not on record stops only these.
 */
export function billsByUsage(
  sides: Both<Side>,
  volumes: Volumes,
  without: readonly string[],
): Assurance & { bills: SampleImpact[] } {
  const unknown = unbillable(sides, [volumes], without, 'rate');
  const message = say`Class ${volumes.code} has no sample bills, since a rate of ${joinWords(unknown.map(the.id))} is not on record.`;
  const warnings = unknown.length > 0 ? [{ code: 'not-compared', ...said(message) }] : [];
  if (unknown.length > 0 || volumes.customers === '0') return { bills: [], certainty: 'filed', warnings };
  const average = new Exact(averageUsage(volumes));
  const samples = (average.isZero() ? [100] : LEVELS).map((level) => {
    const therms = average.times(level).div(100).toDecimalPlaces(1).toFixed();
    const both = sampleBills(sides, volumes, therms, { without });
    return { both, bill: { class: volumes.code, level, therms, ...movement(both[0].total, both[1].total) } };
  });
  return { bills: samples.map(({ bill }) => bill), ...together(samples.flatMap(({ both }) => both)) };
}
