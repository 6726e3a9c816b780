import { month, type Month } from '../../../../events/accounts/month';
import type { PostingLine } from '../../../../events/accounts/posting-line';
import type { DecouplingRule } from '../../../../events/rules/weather';
import { ALL_MONTHS, type Day, MONTH_NAMES } from '../../../../events/values/calendar';
import { badField, RatebookError } from '../../../../events/values/error';
import { Exact, exactSum, type Figure, toMoney } from '../../../../events/values/figure';
import { listOf } from '../../../../events/values/forms/collections';
import { fault, isList, isRecord, type KeyFault } from '../../../../events/values/forms/form';
import { amount, day, figure, id, text } from '../../../../events/values/forms/scalars';
import { merged, Optional, Required, shape } from '../../../../events/values/forms/shape';
import { say, the } from '../../../../events/values/wording';
import { answerHeading } from '../../../../projections/answer';
import { findClass } from '../../../../projections/catalog/classes';
import { byKey, groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { Evidence } from '../../../../projections/timeline/evidence';
import { rulesOn } from '../../../../projections/timeline/rules';
import { changeSource } from '../../../../projections/timeline/source';
import { operation } from '../../../platform/operations/operation';
import { Question } from '../../../platform/operations/question';
import { type Loose, ModelRequest, needs, oneWay, readInputs, Titled } from '../inputs';
import { type DecoupledPeriod, type Decoupling, decouplingReport } from './report';

class Period {
  @Optional(text, 'The month, district or year.') name?: string;
  @Optional(month, 'The month in which its deferral is posted.') month?: Month;
  @Required(amount, 'Customers billed.') customers!: Figure;
  @Required(amount, 'Therms billed.') therms!: Figure;
  @Optional(amount, "Therms a customer in this period; by default the tariff's year.") baseline?: Figure;
  @Optional(amount, 'Normal heating degree days.') 'hdd-normal'?: Figure;
  @Optional(amount, 'Actual heating degree days.') 'hdd-actual'?: Figure;
  @Optional(figure, 'The weather adjustment that was billed, in therms.') 'weather-therms'?: Figure;
}

const period = shape(Period, (it) => [
  ...needs(it, 'hdd-normal', 'hdd-actual'),
  ...needs(it, 'hdd-actual', 'hdd-normal'),
  ...('hdd-normal' in it ? oneWay(it, 'hdd-normal', 'weather-therms') : []),
]);

export class DecouplingInputs extends Titled {
  @Required(text, 'The class.') class!: string;
  @Required(day, 'The day whose decoupling rule applies.') on!: Day;
  @Required(listOf(period, { least: 1, most: 1000 }), 'What was billed.') periods!: readonly Period[];
}

/** The tariff's baseline is for a whole year, so each of several periods must give its own. */
function checkBaselines({ periods }: Loose): KeyFault[] {
  const reason = "Is missing. The tariff's is for a whole year, so each of several periods needs its own.";
  const several = isList(periods) && periods.length > 1 ? periods : [];
  return several.flatMap((it, at) =>
    isRecord(it) && !('baseline' in it) ? fault(reason, 'periods', at, 'baseline') : [],
  );
}

/** The margin on the therms by which usage, in normal weather, misses the baseline. */
function decouplePeriod(rule: DecouplingRule, billed: Period, at: number): DecoupledPeriod {
  const { name = billed.month ?? String(at + 1), customers, therms } = billed;
  const degreeDays = new Exact(billed['hdd-normal'] ?? 0).minus(billed['hdd-actual'] ?? 0);
  const weather = billed['weather-therms'] ?? degreeDays.times(rule.coefficient).times(customers);
  const [normalized, baseline] = [
    exactSum([therms, weather]),
    new Exact(billed.baseline ?? rule.baseline).times(customers),
  ];
  const difference = normalized.minus(baseline);
  const usage = { normalized: normalized.toFixed(), baseline: baseline.toFixed(), difference: difference.toFixed() };
  return { name, customers, therms, ...usage, deferral: toMoney(difference.times(rule.margin)) };
}

/** One period may take the tariff's baseline only if it is a year. No month has half of a year's usage. */
function checkIsYear(rule: DecouplingRule, { baseline, therms, customers }: Period): void {
  if (baseline !== undefined || new Exact(therms).times(2).gte(new Exact(rule.baseline).times(customers))) return;
  const message = say`The period has less than half of the tariff's baseline of ${rule.baseline} a customer, which is for a whole year. Give its own ${the.key('baseline')}.`;
  throw badField('file', message);
}

/** The month of the year that a period gives as its `month`, or names in its `name`. */
function periodMonth({ month: given, name = '' }: Period): number | undefined {
  const numbered = /^\d{4}-(0[1-9]|1[0-2])$/.exec(given ?? name)?.[1];
  const words = name.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const named = ALL_MONTHS.filter((it) => words.some((word) => MONTH_NAMES[it - 1]?.toLowerCase().startsWith(word)));
  return numbered ? Number(numbered) : named.length === 1 ? named[0] : undefined;
}

/** A rule may say which months are normalized in which way. The others are then not normalized at all. */
function checkNormalizing(rule: DecouplingRule, each: Period, code: string): void {
  const ways = { 'hdd-normal': rule['degree-day-months'], 'weather-therms': rule['billed-weather-months'] };
  const keys = Object.keys(ways) as (keyof typeof ways)[];
  const [own, given] = [periodMonth(each), keys.find((key) => each[key] !== undefined)];
  if (own === undefined || given === undefined || keys.every((key) => !ways[key])) return;
  const allowed = keys.find((key) => ways[key]?.includes(own));
  if (allowed === given) return;
  const instead = allowed ? say`Give ${the.key(allowed)} in its place.` : 'Leave it out.';
  const what = say`class ${code} by ${the.key(given)} in ${MONTH_NAMES[own - 1] ?? ''}`;
  throw badField('file', say`The tariff does not normalize ${what}. ${instead}`);
}

function decouplingIn(tariff: Tariff, inputs: DecouplingInputs, strict?: boolean): Decoupling {
  const { on, title = null } = inputs;
  const code = findClass(tariff, inputs.class);
  const [rule] = rulesOn(tariff, 'decoupling', code, on, {}).rules;
  if (!rule) throw new RatebookError('no-rule', `Class ${code} has no decoupling rule on record for ${on}.`);
  const periods = inputs.periods.map((billed, at) => {
    checkIsYear(rule.with, billed);
    checkNormalizing(rule.with, billed, code);
    return decouplePeriod(rule.with, billed, at);
  });
  const total = exactSum(periods.map(({ deferral }) => deferral));
  const owedTo = total.isZero() ? null : total.gt(0) ? 'customers' : 'company';
  const evidence = new Evidence(tariff);
  evidence.use(rule.dated, rule.id, on);
  const { baseline, coefficient, margin } = rule.with;
  const { filing, sheet } = changeSource(rule.dated);
  return {
    ...{ ...answerHeading(tariff), title, class: code, on, ...evidence.concludePriced(strict) },
    rule: { baseline, coefficient, margin, filing, sheet },
    ...{ periods, deferral: toMoney(total), owedTo, toCollect: toMoney(total.neg()) },
  };
}

/** An entry has the sign of a balance, and so the opposite of a deferral's. */
function deferralEntries(answer: Decoupling, inputs: DecouplingInputs, account: string): PostingLine[] {
  const months = groupBy(answer.periods.entries(), ([at, { name }]) => {
    const own = inputs.periods[at]?.month ?? name;
    if (month.faults(own).length === 0) return own;
    throw badField('file', `Period ${name} needs its \`month\`, as YYYY-MM, to be posted.`);
  });
  return byKey(months).map(([key, same]) => {
    const amount = toMoney(exactSum(same.map(([, { deferral }]) => deferral)).neg());
    return { month: key, account, amount, memo: `Decoupling, class ${answer.class}` };
  });
}

export class DecouplingRequest extends merged(Question, ModelRequest) {
  @Optional(id, 'Also give the deferrals as entries to this account.') readonly account?: string;
}

export default operation({
  summary: "The deferral for usage that misses the tariff's baseline",
  input: DecouplingRequest,
  routes: ['POST decoupling'],
  args: ['file'],
  fileKeys: { heading: DecouplingInputs },
  examples: ['decoupling inputs.yaml', 'decoupling inputs.yaml --account decoupling --postings deferrals.csv'],
  report: decouplingReport,
  download: 'also',
  body: 'file',
  async run(question, { books }): Promise<Decoupling> {
    const { file, account, strict } = question;
    const inputs = await readInputs(file, DecouplingInputs, checkBaselines);
    const answer = decouplingIn(await books.tariff(question, inputs.class), inputs, strict);
    return account === undefined ? answer : { ...answer, postings: deferralEntries(answer, inputs, account) };
  },
});
