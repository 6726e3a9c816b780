import type { RuleChange } from '../../../../events/filings/change';
import { CARRIED } from '../../../../events/rules/account';
import { addDays, type Day, firstOfMonth } from '../../../../events/values/calendar';
import { refusal } from '../../../../events/values/error';
import { say, the } from '../../../../events/values/wording';
import { accountsBy } from '../../../../projections/accounts/accounts';
import { revisionsOf } from '../../../../projections/catalog/sheets';
import { compareNames } from '../../../../projections/ordering/natural-order';
import { entryOf, groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import type { DatedChange } from '../../../../projections/timeline/series';
import { ENDED, movedOn } from '../proposal/renewal';
import { isLive, type Lifetime, type ProposalDates, runsOut, componentSettings } from '../proposal/settings';
import type { Proposal, ProposedRule } from '../proposal/write';
import { taxRevenueChange } from './adjustments';
import { noSuch, refuse, type Work } from './work';

/** A rule in force, with the classes for which no later rule has replaced it. */
interface StandingRule extends Omit<ProposedRule, 'id'> {
  readonly id: string;
}

function rulesAt(tariff: Tariff, dates: ProposalDates): StandingRule[] {
  const { bookRules, classes } = tariff.book.timeline;
  const found = new Map<DatedChange<RuleChange>, string[]>();
  for (const [code, rules] of [
    ['', bookRules] as const,
    ...[...classes].map(([key, it]) => [key, it.rules] as const),
  ]) {
    const series = [...rules.values()].flatMap((byId) => [...byId.values()]);
    for (const dated of series.flatMap((each) => each.latest(dates.effective, tariff.counts))) {
      if (isLive(dated, dates) && dated.change.reason !== ENDED) entryOf(found, dated, (): string[] => []).push(code);
    }
  }
  return [...found].map(([{ change }, codes]) => {
    const { kind, sheet, rule, id = rule, when, months, until, due, with: parameters } = change;
    return {
      kind,
      sheet: sheet?.number,
      rule,
      id,
      classes: change.classes && codes,
      when,
      months,
      until,
      due,
      with: parameters,
    };
  });
}

/**
 * A rule cannot be ended by a rate of zero. It ends with a successor that holds for its own last day, and has no `due`.
 */
function nextRule(
  rule: StandingRule,
  list: 'keep' | 'end',
  { effective, last }: { effective: Day; last: Day },
): ProposedRule[] {
  const renewed = { ...rule, with: rule.rule === 'account' ? { ...rule.with, balance: CARRIED } : rule.with };
  if (list === 'keep') return [{ ...renewed, ...movedOn(rule, effective, last) }];
  const [day] = [rule.until ?? effective, addDays(effective, -1)].sort();
  return day === rule.until && rule.due === undefined
    ? []
    : [{ ...renewed, effective: day, until: day, due: undefined, reason: ENDED }];
}

function refuseUnlisted({ inputs: { effective } }: Work, left: readonly (Lifetime & { name: string })[]): void {
  const faults = [
    ...groupBy(
      left.filter((it) => runsOut(it, effective)),
      ({ name }) => name,
    ),
  ]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([name, [{ due = effective, until = '' } = {}]]) => ({
      field: name,
      reason: due < effective ? say`falls due after ${the.day(due)}` : say`expires on ${the.day(until)}`,
    }));
  if (faults.length === 0) return;
  throw refusal(
    'not-listed',
    say`These run out before ${the.day(effective)}. Put each under ${the.key('costs')}, ${the.key('amortize')}, ${the.key('keep')} or ${the.key('end')}:`,
    faults,
  );
}

/** Applies `keep` and `end`, and refuses to let anything else run out unnamed. The tax on all that is priced last. */
export function settleTheRest(work: Work): void {
  const { tariff, inputs, renewal, rules } = work;
  const accounts = accountsBy(tariff, inputs.effective);
  const standing = rulesAt(tariff, inputs);
  const open = new Set(standing.filter(({ rule, id }) => !rules.some((it) => it.rule === rule && it.id === id)));
  for (const list of ['keep', 'end'] as const) {
    for (const name of inputs[list]) {
      const isComponent = renewal.settings.some(({ component }) => component === name);
      const account = accounts.find(({ id }) => id === name)?.current;
      // An account stands for its component. It outlives its rate, so it needs a successor only if it runs out itself.
      const settings =
        isComponent || !account
          ? componentSettings(renewal.settings, name)
          : componentSettings(renewal.settings, account.rule.component).filter(
              ({ code }) => account.dated.change.classes?.includes(code) ?? true,
            );
      const named = standing.filter(({ id }) => id === name);
      if (settings.length + named.length === 0)
        throw noSuch(
          work,
          list,
          name,
          standing.map(({ id }) => id),
        );
      const [unset, unsetRules] = [
        settings.filter((it) => !renewal.has(it)),
        named.filter((rule) => open.delete(rule)),
      ];
      if (settings.length > 0 ? unset.length === 0 : unsetRules.length === 0)
        throw refuse(say`${the.component(name)} is under ${the.key(list)}, and in another list too.`);
      for (const setting of unset) if (setting.isLive || list === 'keep') renewal[list](setting);
      const due = unsetRules.filter((rule) => rule.rule !== 'account' || runsOut(rule, inputs.effective));
      rules.push(...due.flatMap((rule) => nextRule(rule, list, renewal)));
    }
  }
  if (inputs.cat) taxRevenueChange(work, inputs.cat);
  renewal.followParents();
  renewal.sumParents();
  const left = renewal.settings.filter((it) => it.isLive && !renewal.has(it) && it.reason !== ENDED);
  refuseUnlisted(work, [
    ...left.map((it) => ({ ...it, name: it.component })),
    ...[...open].map((it) => ({ ...it, name: it.id })),
  ]);
}

/**
 * The sheets whose revision fell due in the last year. A rate sheet prints totals, so it is revised with their parts.
 */
export function sheetsDue({ tariff, renewal: { effective, last } }: Work): Proposal['sheets'] {
  const sheets = [...tariff.book.catalog.sheets.keys()].sort(compareNames).flatMap((number) => {
    const revisions = revisionsOf(tariff, number).filter((each) => each.effective <= effective);
    const { due = effective } = revisions.at(-1) ?? {};
    const title = revisions.findLast((each) => each.title !== undefined)?.title;
    return due < effective && due >= firstOfMonth(effective, -12) ? { number, title, due: last } : [];
  });
  return sheets.length > 0 ? sheets : undefined;
}
