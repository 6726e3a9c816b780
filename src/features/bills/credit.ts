import type { Options } from '../../../events/filings/change';
import { figureOfBlock } from '../../../events/filings/change-values';
import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { addFigures, UNKNOWN } from '../../../events/values/figure';
import { isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { ClassField, OptionsField } from '../../../events/values/forms/shared-fields';
import { say, the } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { chooseOptions, classOn, findClass } from '../../../projections/catalog/classes';
import { bookMeasures } from '../../../projections/catalog/measures';
import type { Tariff } from '../../../projections/tariff';
import { Evidence } from '../../../projections/timeline/evidence';
import { rulesOn } from '../../../projections/timeline/rules';
import { citeSource } from '../../../projections/timeline/source';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import {
  checkEarlierUsage,
  creditLines,
  CreditQuantities,
  CreditTerms,
  MONTHLY_BLOCKS,
} from '../../pricing/mechanisms/credit';
import { withWorking } from '../../reports/working';
import { creditReport, type Credit, type Credits } from './credit-report';

export class CreditQuestion extends merged(Question, CreditQuantities, CreditTerms) {
  @ClassField readonly class!: string;
  @Optional(isoDay, 'The closing read of the bill that the credit falls on. By default, today.') readonly on?: Day;
  @OptionsField readonly options?: Options;
}

function noCredit(tariff: Tariff, code: string, on: Day): RatebookError {
  const series = [...(tariff.book.timeline.classes.get(code)?.rules.get('credit')?.values() ?? [])];
  const cycles = series
    .flatMap((each) => each.all(tariff.counts))
    .map(({ start, change: { until, months } }) =>
      [`from ${start}`, until && `to ${until}`, months && `in month ${months.join(' or ')}`].filter(Boolean).join(' '),
    );
  const hint = cycles.length > 0 ? ` Its credits fall on reads ${[...new Set(cycles)].sort().join('; ')}.` : '';
  return new RatebookError(
    'no-credit',
    say`Class ${code} has no credit on record for a bill read on ${the.day(on)}.${hint}`,
  );
}

/** Unlike a bill, it needs no rates for the day, and shows an unknown credit as such. */
export default operation({
  summary: 'The yearly bill credits of a billing cycle',
  input: CreditQuestion,
  args: ['class'],
  examples: ['credit 03CSF --on 2015-06-15 --earlier-therms 2716.7'],
  report: creditReport,
  routes: ['GET credit'],
  isPublic: true,
  async run(question, { books, clock }): Promise<Credits> {
    const { on = clock.today() } = question;
    const earlier = question.earlierTherms;
    checkEarlierUsage(question);
    const tariff = await books.tariff(question, question.class);
    const code = findClass(tariff, question.class);
    const options = chooseOptions(classOn(tariff, code, on), question.options);
    const { rules, lapsed } = rulesOn(tariff, 'credit', code, on, options);
    if (rules.length === 0) throw noCredit(tariff, code, on);

    const evidence = new Evidence(tariff);
    for (const { dated, id } of [...rules, ...lapsed]) evidence.use(dated, id, on);
    const credits = rules.map((rule): Credit => {
      const { name, blocks: bounds, rate } = rule.with;
      const blocks = [...bounds, null].map((upTo, at) => ({
        upTo,
        rate: figureOfBlock(rate, at) ?? UNKNOWN,
      }));
      if (blocks.some((block) => block.rate === UNKNOWN))
        evidence.warn('not-on-record', say`The rate of ${the.id(rule.id)} is not on record.`);
      else if (earlier && bounds.length > 0) evidence.warn('assumed', MONTHLY_BLOCKS);
      const lines = earlier
        ? creditLines(rule, earlier, question.capacityRelease === true, bookMeasures(tariff).unit).map(withWorking)
        : [];
      const amount = earlier ? addFigures(lines.map((line) => line.amount)) : null;
      const window = { usageFrom: rule.with['usage-from'] ?? null, usageTo: rule.with['usage-to'] ?? null };
      return { credit: rule.id, name, ...window, blocks, lines, amount, ...citeSource(tariff, rule.dated) };
    });
    const total = earlier ? addFigures(credits.flatMap(({ amount }) => amount ?? [])) : null;
    return { ...answerHeading(tariff), class: code, on, ...evidence.concludePriced(question.strict), credits, total };
  },
});
