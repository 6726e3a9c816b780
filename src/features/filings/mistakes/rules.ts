import type { RuleChange } from '../../../../events/filings/change';
import { isRuleChange } from '../../../../events/filings/change-values';
import type { RuleParameters } from '../../../../events/rules';
import { isFigure } from '../../../../events/values/figure';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the } from '../../../../events/values/wording';
import type { Standing } from '../../../../projections/register/filing-register';
import type { Tariff } from '../../../../projections/tariff';
import { type Rule, rulesOn } from '../../../../projections/timeline/rules';
import { dateChanges, type DatedChange, filingOf, isDatedRule } from '../../../../projections/timeline/series';
import { areAlike } from './alike';
import { areApart, isNonZero, SLIPPED_FACTOR } from './magnitude';
import { type Doubt, firstDayIn } from './step';

/** What one rule of an incoming filing does to one class. */
export interface RuleInClass {
  readonly tariff: Tariff;
  readonly code: string;
  readonly dated: DatedChange<RuleChange>;
  readonly id: string;
  /** The mechanism's rules as they would stand without the filing. */
  readonly others: readonly Rule[];
}

type RuleCheck = (step: RuleInClass) => Doubt[];

export function* ruleSteps(tariff: Tariff, { version, effective }: Standing): Generator<RuleInClass> {
  const counts = (it: DatedChange): boolean => it.commit !== version && tariff.counts(it);
  for (const dated of dateChanges(version, effective).filter(isDatedRule)) {
    const { change } = dated;
    const day = firstDayIn(change.months, dated.start);
    for (const code of change.classes ?? tariff.classCodes()) {
      const others = rulesOn({ book: tariff.book, counts }, change.rule, code, day, change.when ?? {}).rules;
      yield { tariff, code, dated, id: change.id ?? change.rule, others };
    }
  }
}

/** All that a bill's line can be called. */
function lineNames({ book: { timeline } }: Tariff): Set<string> {
  const classes = [...timeline.classes.values()];
  const rules = [timeline.bookRules, ...classes.map((it) => it.rules)];
  const items = rules
    .flatMap((byName) => [...(byName.get('items')?.values() ?? [])])
    .flatMap((series) => series.all(() => true))
    .flatMap(({ change }) => Object.keys((change.with as RuleParameters['items']).items));
  const ids = rules.flatMap((byName) => [...byName.values()].flatMap((byId) => [...byId.keys()]));
  return new Set([
    ...classes.flatMap(({ charges }) => [...charges.keys()]),
    ...items,
    ...ids,
    'facility-administration',
  ]);
}

const unknownCharges: RuleCheck = ({ tariff, dated, id }) => {
  // An assumption only adds a note to a bill.
  if (dated.change.rule === 'assumption') return [];
  const { charges = [], once = [], charge = [] } = dated.change.with as Record<string, string[] | undefined>;
  const known = tariff.remember('line names', () => lineNames(tariff));
  const ofClass = [...tariff.book.timeline.classes.values()].flatMap((it) => [...it.charges.keys()]);
  return [charges, once, charge]
    .flat()
    .filter((name) => !known.has(name))
    .map((name) => [
      'misspelt-charge',
      say`${the.id(id)} names ${name}, which is no charge.${didYouMean(name, new Set(ofClass))}`,
    ]);
};

const unknownComponents: RuleCheck = ({ tariff, dated: { change }, id }) => {
  const { charges, components = [] } = change.rule === 'surcharge' ? (change.with as RuleParameters['surcharge']) : {};
  if (components.length === 0) return [];
  const covered = [...tariff.book.timeline.classes.values()]
    .flatMap((it) => [...it.charges])
    .filter(([name]) => charges?.includes(name) ?? true);
  const known = new Set(covered.flatMap(([, charge]) => [...charge.components.keys()]));
  return components
    .filter((name) => !known.has(name))
    .map((name) => [
      'misspelt-component',
      say`${the.id(id)} names ${name}, which is no component of ${charges?.join(' or ') ?? 'any charge'}.${didYouMean(name, known)}`,
    ]);
};

const misspeltId: RuleCheck = ({ dated, id, others }) => {
  const renewed = (rule: Rule): boolean => dated.commit.changes.some((it) => isRuleChange(it) && it.id === rule.id);
  const real = others.find((it) => !renewed(it) && areAlike(id, it.id));
  if (!real || dated.change.rule === 'term' || others.some((it) => it.id === id)) return [];
  return [['misspelt-rule', `${id} is a new rule, so it applies beside ${real.id}. Did you mean ${real.id}?`]];
};

const oddCredit: RuleCheck = ({ dated: { change }, id }) => {
  if (change.rule !== 'credit') return [];
  const rates = [(change.with as RuleParameters['credit']).rate].flat();
  const doubts: Doubt[] = [];
  if (rates.some((rate) => isNonZero(rate) && !rate.startsWith('-'))) {
    doubts.push(['lost-sign', say`The credit ${the.id(id)} is positive, so it adds to the bill. Is a sign lost?`]);
  }
  if (change.until === undefined && !change.months) {
    doubts.push([
      'missing-until',
      say`The credit ${the.id(id)} has no ${the.key('until')}, so it falls on every later bill.`,
    ]);
  }
  return doubts;
};

const suspectParameters: RuleCheck = ({ dated: { change }, id, others }) => {
  const previous = others.find((it) => it.id === id);
  if (!previous || ['account', 'term'].includes(change.rule)) return [];
  return Object.entries(change.with).flatMap(([key, is]): Doubt[] => {
    const was = (previous.with as Record<string, unknown>)[key];
    if (!isFigure(was) || !isFigure(is) || !isNonZero(was) || !isNonZero(is)) return [];
    const message = say`${{ ...the.key(key), text: key }} of ${the.id(id)} goes from ${was}, in filing ${filingOf(previous.dated)}, to ${is}.`;
    return areApart(was, is, SLIPPED_FACTOR)
      ? [['slipped-decimal', say`${message} Has the decimal point slipped?`]]
      : [];
  });
};

export const RULE_CHECKS: readonly RuleCheck[] = [
  unknownCharges,
  unknownComponents,
  misspeltId,
  oddCredit,
  suspectParameters,
];
