import { CARRIED } from '../../../../events/rules/account';
import { addDays, firstOfMonth } from '../../../../events/values/calendar';
import { refusal } from '../../../../events/values/error';
import { say, the } from '../../../../events/values/wording';
import { accountsBy, covers } from '../../../../projections/accounts/accounts';
import { sheetRevisions } from '../../../../projections/catalog/sheets';
import { compareNames } from '../../../../projections/ordering/natural-order';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { latestRules } from '../../../../projections/timeline/terms';
import { badInput } from '../inputs';
import { ENDED } from '../proposal/renewal';
import { type ProposedRule, restated } from '../proposal/rules';
import { isLive, movedOn, runsOut, type Setting } from '../proposal/settings';
import type { Proposal } from '../proposal/write';
import type { PgaBuilder } from './builder';

/** A rule in force, with the classes for which no later rule has replaced it. */
type StandingRule = ProposedRule & { readonly id: string };

/** A rate of zero cannot end a rule. It ends with a successor that holds for its own last day, and has no `due`. */
function nextRule(rule: StandingRule, list: 'keep' | 'end', { effective, last }: PgaBuilder): ProposedRule[] {
  // An account outlives its rate, so it needs a successor only if it runs out itself.
  if (rule.rule === 'account' && !runsOut(rule, effective)) return [];
  const renewed = { ...rule, with: rule.rule === 'account' ? { ...rule.with, balance: CARRIED } : rule.with };
  if (list === 'keep') return [{ ...renewed, ...movedOn(rule, effective, last) }];
  const [day] = [rule.until ?? effective, addDays(effective, -1)].sort();
  const hasEnded = day === rule.until && rule.due === undefined;
  return hasEnded ? [] : [{ ...renewed, effective: day, until: day, due: undefined, reason: ENDED }];
}

/** An account stands for its component, in the classes that pay into it. */
function settingsNamed(pga: PgaBuilder, name: string): Setting[] {
  const account = accountsBy(pga.tariff, pga.effective).find(({ id }) => id === name)?.current;
  if (!account || pga.component(name).length > 0) return pga.component(name);
  return pga.component(account.rule.component).filter(({ code }) => covers(account, code));
}

/** Applies `keep` and `end`, and gives the rules in force that still have no successor. */
export function keepAndEnd(pga: PgaBuilder): StandingRule[] {
  const { tariff, inputs, rules } = pga;
  const standing = [...latestRules(tariff, pga.effective)].flatMap(([dated, codes]) => {
    const { rule, id = rule, classes, reason } = dated.change;
    return isLive(dated, pga) && reason !== ENDED ? { ...restated(dated), id, classes: classes && codes } : [];
  });
  const ids = standing.map(({ id }) => id);
  const open = new Set(standing.filter(({ rule, id }) => !rules.some((it) => it.rule === rule && it.id === id)));
  for (const list of ['keep', 'end'] as const) {
    for (const name of inputs[list]) {
      const [settings, named] = [settingsNamed(pga, name), standing.filter(({ id }) => id === name)];
      if (settings.length + named.length === 0) throw badInput`${pga.noSuch(list, name, ids)}`;
      const unset = settings.filter((it) => !pga.has(it));
      const unsetRules = named.filter((rule) => open.delete(rule));
      if (settings.length > 0 ? unset.length === 0 : unsetRules.length === 0)
        throw badInput`${the.component(name)} is under ${the.key(list)}, and in another list too.`;
      for (const setting of unset) if (setting.isLive || list === 'keep') pga[list](setting);
      rules.push(...unsetRules.flatMap((rule) => nextRule(rule, list, pga)));
    }
  }
  return [...open];
}

/** Refuses any rate or rule that runs out with no successor, and a PGA that has none at all. */
export function refuseUnlisted(pga: PgaBuilder, rules: readonly StandingRule[]): void {
  const { settings, effective } = pga;
  const rates = settings.filter((it) => it.isLive && !pga.has(it) && it.reason !== ENDED);
  const runningOut = [...rates, ...rules].filter((it) => runsOut(it, effective));
  const faults = [...groupBy(runningOut, (it) => ('rule' in it ? it.id : it.component))]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([name, [{ due = effective, until = '' } = {}]]) => ({
      field: name,
      reason: due < effective ? say`falls due after ${the.day(due)}` : say`expires on ${the.day(until)}`,
    }));
  const lists = say`${the.key('costs')}, ${the.key('amortize')}, ${the.key('keep')} or ${the.key('end')}`;
  if (faults.length > 0)
    throw refusal('not-listed', say`These run out before ${the.day(effective)}. Put each under ${lists}:`, faults);
  if (pga.rates().length + pga.rules.length === 0) throw badInput`The input changes nothing. Give ${lists}.`;
}

/** The sheets whose revision fell due in the last year. A rate sheet prints totals, so it is revised with its parts. */
export function sheetsDue({ tariff, effective, last }: PgaBuilder): Proposal['sheets'] {
  const sheets = [...tariff.book.catalog.sheets.keys()].sort(compareNames).flatMap((number) => {
    const revisions = sheetRevisions(tariff, number).filter((each) => each.effective <= effective);
    const { due = effective } = revisions.at(-1) ?? {};
    const title = revisions.findLast((each) => each.title !== undefined)?.title;
    return due < effective && due >= firstOfMonth(effective, -12) ? { number, title, due: last } : [];
  });
  return sheets.length > 0 ? sheets : undefined;
}
