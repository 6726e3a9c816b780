import type { RuleParameters } from '../../../events/rules';
import type { Day } from '../../../events/values/calendar';
import { badField, RatebookError } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import { type Amount, flag, named } from '../../../events/values/forms/inputs';
import { amount, isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { ClassField } from '../../../events/values/forms/shared-fields';
import { UNITS } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { chooseOptions, classOn, findClass } from '../../../projections/catalog/classes';
import { bookMeasures } from '../../../projections/catalog/measures';
import { Evidence } from '../../../projections/timeline/evidence';
import { rulesOn } from '../../../projections/timeline/rules';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { file, type FileInput } from '../../platform/given-file';
import { ThermFactorField } from '../../pricing/metered';
import { UsageFileSettings } from '../usage';
import { highestWithin, initialFromHistory, ratchet, type RuledMonth } from './ratchet';
import { mddvReport, type Mddv } from './mddv-report';
import { readMonths } from './usage-months';

export class MddvQuestion extends merged(Question, UsageFileSettings) {
  @ClassField readonly class!: string;
  @Optional(file('usage'), 'Daily or monthly usage: CSV, xlsx or Green Button.') readonly usage?: FileInput;
  @Optional(named('account'), 'Whose usage to take, from a file of several accounts.') readonly account?: string;
  @ThermFactorField readonly thermFactor?: Amount;
  @Optional(amount, "A new customer's rating, in the book's unit an hour.") readonly nameplate?: Amount;
  @Optional(amount, 'An agreed initial MDDV. With no rating either, the earlier usage sets it.')
  readonly initial?: Amount;
  @Optional(isoDay, 'When billing starts. By default, as soon as there is an initial MDDV.') readonly on?: Day;
  @Optional(flag, 'The account is billed by calendar month.') readonly monthEnd?: boolean;
}

/** The initial value of an existing customer, and the index of the first month that is billed on it. */
function startFromUsage(months: readonly RuledMonth[], asked: number | undefined, monthEnd: boolean): [Figure, number] {
  const rule = (months[asked ?? 0] ?? months.at(-1))?.rule;
  const lookBack = rule?.['look-back-months'];
  if (rule && lookBack !== undefined) {
    const start = asked ?? lookBack - 1;
    if (asked !== undefined || start < months.length) return [highestWithin(months, start, rule, monthEnd), start];
    throw badField(
      'initial',
      say`The MDDV is the highest of ${lookBack} months, and the usage has only ${months.length}. Give more ${mention('usage')}, or the highest before it as ${mention('initial')}.`,
    );
  }
  const starts = asked === undefined ? months.map((_, index) => index + 1) : [asked];
  for (const start of starts) {
    const initial = initialFromHistory(months.slice(0, start));
    if (initial !== undefined) return [initial, start];
  }
  throw badField(
    'initial',
    say`The initial MDDV needs ${mention('nameplate')}, ${mention('initial')}, or ${mention('usage')} that covers a whole winter before billing starts.`,
  );
}

export default operation({
  summary: 'The MDDV that each month is billed on',
  input: MddvQuestion,
  args: ['class'],
  examples: ['mddv 32ISF --nameplate 100 --on 2020-11-01'],
  report: mddvReport,
  routes: ['GET mddv', 'POST mddv'],
  isPublic: true,
  async run(question, { books, clock }, names): Promise<Mddv> {
    const { on, nameplate, initial: given } = question;
    if (nameplate !== undefined && given !== undefined) {
      throw badField('initial', say`Give ${mention('nameplate')} or ${mention('initial')}, not both.`);
    }
    const tariff = await books.tariff(question, question.class);
    const { unit } = bookMeasures(tariff);
    const { months: usage, understanding } = await readMonths(question.usage, question, unit, names);
    const code = findClass(tariff, question.class);
    const evidence = new Evidence(tariff);
    const firstDay = on ?? usage[0]?.to ?? clock.today();
    const options = chooseOptions(classOn(tariff, code, firstDay));
    const need = <N extends 'mddv-nameplate' | 'mddv-ratchet'>(name: N, day: Day): RuleParameters[N] => {
      const [rule] = rulesOn(tariff, name, code, day, options).rules;
      if (!rule) throw new RatebookError('no-rule', `Class ${code} has no ${name} rule on record for ${day}.`);
      evidence.use(rule.dated, name, day);
      return rule.with;
    };

    const months = usage.map((month) => ({ ...month, rule: need('mddv-ratchet', month.to) }));
    const asked = on === undefined ? undefined : months.filter(({ to }) => to < on).length;
    const stated =
      nameplate === undefined ? given : new Exact(nameplate).times(need('mddv-nameplate', firstDay).hours).toFixed();
    const monthEnd =
      question.monthEnd === true ||
      rulesOn(tariff, 'month-end', code, usage.at(-1)?.to ?? firstDay, options).rules.length > 0;
    const [initial, index] = stated === undefined ? startFromUsage(months, asked, monthEnd) : [stated, asked ?? 0];
    const rows = ratchet(months, { index, initial, isStated: stated !== undefined }, monthEnd);
    const lookBack = months[index]?.rule['look-back-months'];
    if (stated === undefined && lookBack !== undefined && index + 1 < lookBack) {
      evidence.warn(
        'partial',
        `The rule looks back ${lookBack} months, past the start of the usage, so an early MDDV may be too low.`,
      );
    }
    if (rows.some(({ method }) => method === 'calculated'))
      evidence.warn('assumed', `A calculated MDDV is rounded to the whole ${UNITS[unit].one}.`);
    const falls = rows.some((row, at) => row.mddv !== null && new Exact(row.mddv).lt(rows[at - 1]?.mddv ?? 0));
    const reset = "After a peak the MDDV resets to the peak's highest actual, not its highest billed, so it falls.";
    if (lookBack === undefined && falls) evidence.warn('assumed', reset);
    const initialFrom = nameplate !== undefined ? 'nameplate' : given !== undefined ? 'given' : 'usage';
    return {
      ...answerHeading(tariff),
      class: code,
      ...evidence.conclude(question.strict),
      initial,
      initialFrom,
      monthEnd,
      months: rows,
      file: understanding,
    };
  },
});
