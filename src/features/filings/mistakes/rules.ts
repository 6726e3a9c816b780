import type { RuleChange } from '../../../../events/filings/change';
import { isRuleChange } from '../../../../events/filings/change-values';
import type { RuleParameters } from '../../../../events/rules';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { type Rule, rulesOn } from '../../../../projections/timeline/rules';
import { type DatedChange, filingId } from '../../../../projections/timeline/series';
import { type Doubts, firstDayIn } from './change-in-class';
import { areApart, isNonZero, SLIPPED_FACTOR } from './magnitude';
import { areAlike } from './misspelt';

/** Every name that a bill's line can have. */
function lineNames({ book: { timeline } }: Tariff): string[] {
  const series = [null, ...timeline.classes.keys()].flatMap((code) => timeline.ruleSeries(code));
  const rules = new Set(series.flatMap((each) => each.all(() => true).map(({ change }) => change)));
  const items = [...rules].flatMap((it) => Object.keys((it.with as Partial<RuleParameters['items']>).items ?? {}));
  const charges = [...timeline.classes.values()].flatMap((it) => [...it.charges.keys()]);
  return [...charges, ...items, ...[...rules].map(({ rule, id }) => id ?? rule), 'facility-administration'];
}

/** Charges and components that a rule names and the book lacks. An assumption only adds a note to a bill. */
function* unknownNames(tariff: Tariff, { rule, id = rule, with: parameters }: RuleChange): Doubts {
  if (rule === 'assumption') return;
  const { charges, once = [], charge = [], components = [] } = parameters as Record<string, string[] | undefined>;
  const lines = tariff.remember('line names', () => new Set(lineNames(tariff)));
  const all = [...tariff.book.timeline.classes.values()].flatMap((it) => [...it.charges]);
  for (const name of [charges ?? [], once, charge].flat().filter((it) => !lines.has(it))) {
    const hint = didYouMean(name, new Map(all).keys());
    yield ['misspelt-charge', say`${the.id(id)} names ${name}, which is no charge.${hint}`];
  }
  const covered = all.filter(([name]) => charges?.includes(name) ?? true);
  const known = new Set(covered.flatMap(([, timeline]) => [...timeline.components.keys()]));
  for (const name of components.filter((it) => !known.has(it))) {
    const lack = `no component of ${charges?.join(' or ') ?? 'any charge'}.${didYouMean(name, known)}`;
    yield ['misspelt-component', say`${the.id(id)} names ${name}, which is ${lack}`];
  }
}

function* oddCredit({ rule, id = rule, with: parameters, until, months }: RuleChange): Doubts {
  if (rule !== 'credit') return;
  const credit = say`The credit ${the.id(id)}`;
  if ([(parameters as RuleParameters['credit']).rate].flat().some((rate) => isNonZero(rate) && !rate.startsWith('-')))
    yield ['lost-sign', say`${credit} is positive, so it adds to the bill. Is a sign lost?`];
  if (!until && !months)
    yield ['missing-until', say`${credit} has no ${the.key('until')}, so it falls on every later bill.`];
}

/** The probable mistakes in a rule of an incoming filing that are the same for every class. */
export function mistakesInRule(tariff: Tariff, change: RuleChange): Doubts {
  return [...unknownNames(tariff, change), ...oddCredit(change)];
}

/** Holds a rule of an incoming filing against those of its mechanism that one class has from other filings. */
export function* mistakenRenewal(
  tariff: Tariff,
  code: string,
  { change, commit, start }: DatedChange<RuleChange>,
): Doubts {
  const { rule, id = rule, months, when = {} } = change;
  if (rule === 'term') return;
  const counts = (it: DatedChange): boolean => it.commit !== commit && tariff.counts(it);
  const { rules } = rulesOn({ book: tariff.book, counts }, rule, code, firstDayIn(months, start), when);
  const previous = rules.find((it) => it.id === id);
  const isRenewed = (other: Rule): boolean => commit.changes.some((it) => isRuleChange(it) && it.id === other.id);
  const meant = !previous && rules.find((it) => !isRenewed(it) && areAlike(id, it.id))?.id;
  if (meant) yield ['misspelt-rule', `${id} is a new rule, so it applies beside ${meant}. Did you mean ${meant}?`];
  if (!previous || rule === 'account') return;
  for (const [key, is] of Object.entries(change.with)) {
    const was = (previous.with as Record<string, unknown>)[key];
    if (!isNonZero(was) || !isNonZero(is) || !areApart(was, is, SLIPPED_FACTOR)) continue;
    const message = say`${{ ...the.key(key), text: key }} of ${the.id(id)} goes from ${was}, in filing ${filingId(previous.dated)}, to ${is}. Has the decimal point slipped?`;
    yield ['slipped-decimal', message];
  }
}
