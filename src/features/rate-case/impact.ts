import Decimal from 'decimal.js';
import { DEMANDS, isDemand } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import { badField, RatebookError } from '../../../events/values/error';
import { addFigures, Exact, type Figure, toFigure, UNKNOWN } from '../../../events/values/figure';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { checkOrder, needed } from '../../../events/values/forms/shared-fields';
import { joinDistinct } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import { joinWords, mention, said, say, the, type Words } from '../../../events/values/wording';
import { answerOf } from '../../../projections/answer';
import { classOn, optionsThatApply } from '../../../projections/catalog/classes';
import { revisionAfterGap } from '../../../projections/catalog/sheets';
import { Tariff } from '../../../projections/tariff';
import { chooseBaseline } from '../../../projections/timeline/baseline';
import { isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { Evidence, strictRefusal, type Warning } from '../../../projections/timeline/evidence';
import { type Checked, operation } from '../../platform/operations/operation';
import { file, type FileInput } from '../../platform/given-file';
import type { Side } from '../../pricing/comparison/bill-change';
import { type SampleBill, sampleBill, together } from '../../pricing/comparison/sample-bill';
import { checkWithout } from '../../pricing/engine';
import { readFilingTexts } from '../filings';
import type { DeterminantsFile } from './determinants';
import { movement } from './movement';
import { customerCount, MONTHS_A_YEAR, type Volumes, volumesFault, classVolumes } from './volumes';
import { openVolumes, VolumesQuestion } from './volumes-question';
import { readUnrecorded, withUnrecorded } from './what-if';
import { yearLines, sumAmounts, Year } from './year';
import { impactReport, type ClassImpact, type Impact } from './impact-report';
import { rulesLeftOut, yearLabel } from './left-out';

export class ImpactQuestion extends VolumesQuestion {
  @Optional(
    isoDay,
    'The earlier day, at the approved rates. With a what-if, by default the later day, or the day before it for a renewal.',
  )
  readonly from?: Day;
  @Optional(isoDay, 'The later day. With a what-if, by default its first.') readonly to?: Day;
  @Optional(file('what-if'), 'Count this filing on the later day. Nothing is recorded.') readonly whatIf?: FileInput;
}

/** A filing that is not on record, and the tariff as it would be with it. */
export interface WhatIf {
  readonly tariff: Tariff;
  readonly filing: string;
  readonly effective: Day;
}

/** The quotient is rounded up at 80 decimals, so that a line of exactly half a cent still rounds away from zero. */
export function averageUsage(volumes: Volumes): Figure {
  if (volumes.average_therms !== undefined) return volumes.average_therms;
  if (volumes.therms === '0') return '0';
  const bills = customerCount(volumes).times(MONTHS_A_YEAR);
  if (bills.isZero())
    throw volumesFault(volumes, `has ${UNITS[volumes.unit].many} but no customers, and so no average bill.`);
  return new Exact(volumes.therms).div(bills).toDecimalPlaces(80, Decimal.ROUND_UP).toFixed();
}

/** Names every charge that stops a bill at once, so that the user need not run it again for each class. */
function refuseUnbillable(sides: readonly Side[], all: readonly Volumes[], without: readonly string[]): void {
  const [unknown, demand] = [new Set<string>(), new Set<string>()];
  for (const { tariff, day } of sides) {
    for (const volumes of all) {
      for (const { charge, per, blocks } of chargesWith(tariff, volumes.code, day, volumes.options).filter(isBilled)) {
        if (without.includes(charge)) continue;
        if (blocks[0]?.rate === UNKNOWN) unknown.add(charge);
        else if (isDemand(per) && volumes[`average_${DEMANDS[per]}`] === undefined) demand.add(charge);
      }
    }
  }
  const names = new Set([...without, ...unknown, ...demand]);
  if (unknown.size + demand.size === 0) return;
  const listed = (charges: Set<string>): Words => joinWords([...charges].map(the.id));
  const message = joinWords(
    [
      unknown.size > 0 ? say`Not on record for one of the two days: ${listed(unknown)}. ` : '',
      demand.size > 0
        ? say`The determinants have no column "Average MDDV" or "Average MHDV" for ${listed(demand)}. `
        : '',
    ],
    '',
  );
  const advice = say`To compare the rest of each bill, give ${mention('without', [...names].join())}.`;
  throw new RatebookError(unknown.size > 0 ? 'unknown-rate' : 'needs-demand', say`${message}${advice}`);
}

/** The earlier rate is stale if revisions of its sheet are missing between it and the one that the later day has. */
function replacedUnseen(
  { tariff, day }: Side,
  to: Day,
  all: readonly Volumes[],
  without: readonly string[],
): Warning[] {
  const charges = all.flatMap(({ code, options }) => chargesWith(tariff, code, day, options));
  const sheets = charges.flatMap(({ charge, parts }) =>
    without.includes(charge) ? [] : parts.map(({ dated }) => dated.change.sheet),
  );
  const skipped = sheets.flatMap((sheet) => {
    const next = sheet && sheet.revision !== UNKNOWN && revisionAfterGap(tariff, sheet.number, sheet.revision, day);
    return next && day < next.effective && next.effective <= to ? next.number : [];
  });
  if (skipped.length === 0) return [];
  const why = say`The rates of ${the.day(day)} are from a revision of sheet ${joinDistinct(skipped)} that was replaced by one that is not on record.`;
  if (tariff.view.allowStale) return [{ code: 'stale', ...said(why) }];
  const message = say`${why} For an estimate from the last rates on record, add ${mention('allowStale')}.`;
  throw new RatebookError('stale-rate', message, { field: 'allowStale' });
}

export function measureImpact(
  tariff: Tariff,
  file: DeterminantsFile,
  question: Checked<ImpactQuestion>,
  whatIf?: WhatIf,
): Impact {
  const to = needed('to', question.to ?? whatIf?.effective);
  checkOrder(needed('from', question.from ?? (whatIf && to)), to);
  const later = whatIf?.tariff ?? tariff;
  const { strict, without = [] } = question;
  if (strict && whatIf) throw strictRefusal('A what-if is not on record.');
  checkWithout(later, without);
  const all = classVolumes(later, file, question, to);
  const approved = new Tariff(later.book, { ...tariff.view, includeProposed: false });
  const earlier =
    whatIf && question.from === undefined
      ? chooseBaseline(approved, { later, effective: whatIf.effective, to, classes: all })
      : { tariff: approved, day: question.from ?? to, warnings: [] };
  const sides = [earlier, { tariff: later, day: to }];

  const year = new Year(new Evidence(later), without);
  const revenues = all.map((volumes) => {
    const both = sides.flatMap((side) => chargesWith(side.tariff, volumes.code, side.day, volumes.options));
    return sides.map((side) => {
      const charges = year.priced(side.tariff, side.day, volumes, both);
      return sumAmounts(charges.flatMap((charge) => charge.parts.flatMap((part) => yearLines(charge, part))));
    });
  });
  refuseUnbillable(sides, all, without);

  const unseen = whatIf ? [] : replacedUnseen(earlier, to, all, without);
  const bills: SampleBill[] = [];
  const classes = all.map((volumes, index): ClassImpact => {
    const { code, average_mddv: mddv, average_mhdv: mhdv } = volumes;
    const usage = { therms: averageUsage(volumes), mddv, mhdv };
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
  const warnings = [...year.warnings().filter(({ code }) => code !== 'partial'), ...earlier.warnings];
  if (whatIf) warnings.push({ code: 'what-if', message: `Uses filing ${whatIf.filing} from a file, not the record.` });
  const total = (side: 'before' | 'after'): Figure => addFigures(classes.map(({ revenue }) => revenue[side]));
  const unpriced = together(bills).warnings.some(({ code }) => code === 'not-on-record');
  const leftOut = rulesLeftOut(later, to, all);
  const season = year.chargesNoted(['season']).length > 0 ? " (at one season's rates)" : '';
  const leftOutOfBills = leftOut.filter(({ rule }) => rule === 'weather' || rule === 'credit');
  return {
    ...answerOf(tariff),
    from: earlier.day,
    to,
    whatIf: whatIf?.filing ?? null,
    ...together([...bills, { certainty: unseen.length > 0 ? 'stale' : 'filed', warnings: [...unseen, ...warnings] }]),
    classes,
    revenue: movement(total('before'), total('after')),
    totalLabel: yearLabel('Total', leftOut, year),
    billLabel: yearLabel('Average monthly bill', leftOutOfBills, year, { unpriced }) + season,
  };
}

export default operation({
  summary: 'The average bill and revenue of each class, before and after',
  input: ImpactQuestion,
  routes: ['POST impact'],
  examples: [
    'impact --from 2020-10-31 --to 2020-11-01 --determinants volumes.csv --classes 2,27',
    'impact --what-if 21-12.yaml --determinants volumes.csv',
  ],
  report: impactReport,
  download: 'also',
  async run(question, { books }): Promise<Impact> {
    if (!question.whatIf) return measureImpact(...(await openVolumes(question, books)), question);
    const [text, another] = await readFilingTexts([question.whatIf]);
    if (!text || another) throw badField('whatIf', 'A what-if is one filing file, not a folder of them.');
    const unrecorded = readUnrecorded(text);
    const { book, filing } = unrecorded.filing;
    const [tariff, volumes] = await openVolumes({ book, ...question }, books);
    const later = withUnrecorded(tariff, unrecorded);
    const effective = later.book.filings.standing(filing, later.view)?.effective;
    if (effective === undefined)
      throw badField('knownOn', say`Filing ${filing} is issued after ${mention('knownOn')}.`);
    return measureImpact(tariff, volumes, question, { tariff: later, filing, effective });
  },
});
