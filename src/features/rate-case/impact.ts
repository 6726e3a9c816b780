import type { Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { checkOrder, needed } from '../../../events/values/forms/shared-fields';
import { mention, say } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { Tariff } from '../../../projections/tariff';
import { chooseBaseline } from '../../../projections/timeline/baseline';
import { strictRefusal } from '../../../projections/timeline/evidence';
import { file, type FileInput } from '../../platform/given-file';
import { type Checked, operation } from '../../platform/operations/operation';
import { together } from '../../pricing/comparison/sample-bill';
import { readFilingTexts } from '../filings';
import { totalMovement } from './amounts';
import { compareClasses } from './comparison';
import type { DeterminantsFile } from './determinants';
import { type Impact, impactReport } from './impact-report';
import { rulesLeftOut, yearLabel } from './left-out';
import { classVolumes } from './volumes';
import { openVolumes, VolumesQuestion } from './volumes-question';
import { readUnrecorded, withUnrecorded } from './what-if';
import { Year } from './year';

export class ImpactQuestion extends VolumesQuestion {
  @Optional(
    isoDay,
    'The earlier day, at the approved rates. With a what-if, by default the later day, or the day before it for a renewal.',
  )
  readonly from?: Day;
  @Optional(isoDay, 'The later day. With a what-if, by default its first.') readonly to?: Day;
  @Optional(file('what-if'), 'Count this filing on the later day. Nothing is recorded.') readonly whatIf?: FileInput;
}

/** `later` is the tariff as it would be with a what-if filing. */
function measureImpact(
  tariff: Tariff,
  file: DeterminantsFile,
  question: Checked<ImpactQuestion>,
  later = tariff,
): Impact {
  const { from, strict } = question;
  const { alsoFiling: whatIf = null } = later.view;
  const effective = whatIf === null ? undefined : later.standing(whatIf)?.effective;
  if (whatIf && !effective) throw badField('knownOn', say`Filing ${whatIf} is issued after ${mention('knownOn')}.`);
  const to = needed('to', question.to ?? effective);
  checkOrder(needed('from', from ?? (effective && to)), to);
  if (strict && whatIf) throw strictRefusal('A what-if is not on record.');
  const year = new Year(later, classVolumes(later, file, question, to), question.without);
  const approved = new Tariff(later.book, { ...tariff.view, includeProposed: false });
  const earlier =
    effective && from === undefined
      ? chooseBaseline(approved, { later, effective, to, classes: year.classes })
      : { tariff: approved, day: from ?? to, warnings: [] };
  const sides = [earlier, { tariff: later, day: to }] as const;
  const { compared, certainty, warnings } = compareClasses(sides, year, { strict, isWhatIf: whatIf !== null });
  const fromFile = whatIf ? [{ code: 'what-if', message: `Uses filing ${whatIf} from a file, not the record.` }] : [];

  const classes = compared.map(({ impact }) => impact);
  const unpriced = compared.some(({ bills }) => together(bills).warnings.some(({ code }) => code === 'not-on-record'));
  const leftOut = rulesLeftOut(year, to);
  const season = year.chargesNoted(['season']).length > 0 ? " (at one season's rates)" : '';
  const leftOutOfBills = leftOut.filter(({ rule }) => rule === 'weather' || rule === 'credit');
  return {
    ...{ ...answerHeading(tariff), from: earlier.day, to, whatIf, certainty },
    warnings: [...warnings, ...earlier.warnings, ...fromFile],
    classes,
    revenue: totalMovement(classes.map(({ revenue }) => revenue)),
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
    const [tariff, volumes] = await openVolumes({ book: unrecorded.filing.book, ...question }, books);
    return measureImpact(tariff, volumes, question, withUnrecorded(tariff, unrecorded));
  },
});
