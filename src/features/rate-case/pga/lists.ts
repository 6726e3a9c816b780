import { CARRIED } from '../../../../events/rules/account';
import { addDays, firstOfMonth } from '../../../../events/values/calendar';
import { refusal } from '../../../../events/values/error';
import { say, the } from '../../../../events/values/wording';
import { accountsBy, covers } from '../../../../projections/accounts/accounts';
import { sheetRevisions } from '../../../../projections/catalog/sheets';
import { compareNames } from '../../../../projections/ordering/natural-order';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { badInput } from '../inputs';
import { ENDED, movedOn, Renewal } from '../proposal/renewal';
import { latestRules, type ProposedRule, restated } from '../proposal/rules';
import {
  componentSettings,
  isLive,
  type Lifetime,
  type ProposalDates,
  runsOut,
  type Setting,
} from '../proposal/settings';
import type { Proposal } from '../proposal/write';
import { taxRevenueChange } from './adjustments';
import { noSuch, type Work } from './work';

/** A rule in force, with the classes for which no later rule has replaced it. */
interface StandingRule extends Omit<ProposedRule, 'id'> {
  readonly id: string;
}

function rulesAt(tariff: Tariff, dates: ProposalDates): StandingRule[] {
  return [...latestRules(tariff, dates.effective)].flatMap(([dated, codes]) => {
    const { rule, id = rule, classes, reason } = dated.change;
    return isLive(dated, dates) && reason !== ENDED ? { ...restated(dated), id, classes: classes && codes } : [];
  });
}

/**
 * A rule cannot be ended by a rate of zero. It ends with a successor that holds for its own last day, and has no `due`.
 */
function nextRule(rule: StandingRule, list: 'keep' | 'end', { effective, last }: Renewal): ProposedRule[] {
  const renewed = { ...rule, with: rule.rule === 'account' ? { ...rule.with, balance: CARRIED } : rule.with };
  if (list === 'keep') return [{ ...renewed, ...movedOn(rule, effective, last) }];
  const [day] = [rule.until ?? effective, addDays(effective, -1)].sort();
  return day === rule.until && rule.due === undefined
    ? []
    : [{ ...renewed, effective: day, until: day, due: undefined, reason: ENDED }];
}

function refuseUnlisted({ inputs: { effective } }: Work, left: readonly (Lifetime & { name: string })[]): void {
  const runningOut = left.filter((it) => runsOut(it, effective));
  const faults = [...groupBy(runningOut, ({ name }) => name)]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([name, [{ due = effective, until = '' } = {}]]) => ({
      field: name,
      reason: due < effective ? say`falls due after ${the.day(due)}` : say`expires on ${the.day(until)}`,
    }));
  if (faults.length === 0) return;
  const lists = say`${the.key('costs')}, ${the.key('amortize')}, ${the.key('keep')} or ${the.key('end')}`;
  throw refusal('not-listed', say`These run out before ${the.day(effective)}. Put each under ${lists}:`, faults);
}

/** An account stands for its component, in the classes that pay into it. */
function settingsNamed({ tariff, renewal: { settings, effective } }: Work, name: string): Setting[] {
  const account = accountsBy(tariff, effective).find(({ id }) => id === name)?.current;
  if (!account || settings.some(({ component }) => component === name)) return componentSettings(settings, name);
  return componentSettings(settings, account.rule.component).filter(({ code }) => covers(account, code));
}

/**
 * Applies `keep` and `end`, and refuses any rate or rule that runs out without being listed. The tax on the change in
 * revenue is priced last, since it depends on all the rest.
 */
export function settleTheRest(work: Work): void {
  const { tariff, inputs, renewal, rules } = work;
  const standing = rulesAt(tariff, inputs);
  const ids = standing.map(({ id }) => id);
  const open = new Set(standing.filter(({ rule, id }) => !rules.some((it) => it.rule === rule && it.id === id)));
  for (const list of ['keep', 'end'] as const) {
    for (const name of inputs[list]) {
      const [settings, named] = [settingsNamed(work, name), standing.filter(({ id }) => id === name)];
      if (settings.length + named.length === 0) throw badInput`${noSuch(work, list, name, ids)}`;
      const unset = settings.filter((it) => !renewal.has(it));
      const unsetRules = named.filter((rule) => open.delete(rule));
      if (settings.length > 0 ? unset.length === 0 : unsetRules.length === 0)
        throw badInput`${the.component(name)} is under ${the.key(list)}, and in another list too.`;
      for (const setting of unset) if (setting.isLive || list === 'keep') renewal[list](setting);
      // An account outlives its rate, so it needs a successor only if it runs out itself.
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
    const revisions = sheetRevisions(tariff, number).filter((each) => each.effective <= effective);
    const { due = effective } = revisions.at(-1) ?? {};
    const title = revisions.findLast((each) => each.title !== undefined)?.title;
    return due < effective && due >= firstOfMonth(effective, -12) ? { number, title, due: last } : [];
  });
  return sheets.length > 0 ? sheets : undefined;
}
