import type { RuleChange } from '../../../../events/filings/change';
import { docketKey } from '../../../../events/filings/milestone';
import type { AccountRule } from '../../../../events/rules/account';
import { addDays, type Day } from '../../../../events/values/calendar';
import { countDecimals, type Exact, type Figure, toFigure } from '../../../../events/values/figure';
import type { DeferralAccount } from '../../../../projections/accounts/accounts';
import { monthsFrom } from '../../../../projections/accounts/plan';
import { docketsIn } from '../../../../projections/dockets/dockets';
import type { Tariff } from '../../../../projections/tariff';
import { rulesOn } from '../../../../projections/timeline/rules';
import { type DatedChange, filingId } from '../../../../projections/timeline/series';
import { movedOn } from './settings';

// The rules that a proposal must state again: those of its accounts, and those that have a margin of their own.

/** A change to a rule, whose sheet has no revision yet. */
export interface ProposedRule extends Omit<RuleChange, 'sheet' | 'basis' | 'page'> {
  readonly sheet: string | undefined;
}

/** A rule in force, as a proposal would state it again. */
export function restated({ change }: DatedChange<RuleChange>): ProposedRule {
  const { kind, sheet, rule, id, classes, when, months, until, due } = change;
  return { kind, sheet: sheet?.number, rule, id, classes, when, months, until, due, with: change.with };
}

/** An account's rule with these terms changed, these classes joining, and the rest as it is. */
export function renewAccount(
  { id, current: { rule, dated } }: DeferralAccount,
  terms: Partial<AccountRule>,
  joining: readonly string[],
  { effective, last }: { effective: Day; last: Day },
  until = last,
): ProposedRule {
  const was = restated(dated);
  const lifetime = movedOn({ until: was.until && [was.until, until].sort()[1], due: was.due }, effective, last);
  const classes = was.classes && [...new Set([...was.classes, ...joining])];
  return { ...was, id, classes, ...lifetime, with: { ...rule, ...terms } };
}

/** The whole months that are left of an account's term when new rates start. It is 0 if it has none. */
export function monthsLeft({ current: { rule, dated } }: DeferralAccount, effective: Day): number {
  return Math.max(0, (rule['term-months'] ?? 0) - monthsFrom(dated.start, addDays(effective, -1)).round().toNumber());
}

/** The filings whose interim rates a case makes final. One of another docket belongs to another case. */
export function interimFilings(tariff: Tariff, { docket, replaces }: { docket?: string; replaces?: string }): string[] {
  const isOwn = (dockets: string[]): boolean =>
    docket === undefined || dockets.length === 0 || dockets.map(docketKey).includes(docketKey(docket));
  return tariff
    .filings()
    .filter(({ isInterim, version }) => isInterim && version.changes.some(({ kind }) => kind === 'general-rate-case'))
    .filter(({ version }) => version.opening.filing === replaces || isOwn(docketsIn(version)))
    .map(({ version }) => version.opening.filing);
}

/** A rule whose own margin follows the new rates. */
export interface RenewedRule {
  readonly class: string;
  readonly rule: string;
  readonly before: Figure;
  readonly after: Figure;
}

/** A rule's margin moves by as much as its class's does on average. `present` is without the interim rates. */
export function renewMarginRules(
  { tariff, effective }: { tariff: Tariff; effective: Day },
  averageMove: (code: string) => Exact,
  present = tariff,
): (RenewedRule & { change: ProposedRule })[] {
  const { withoutRateCases: interim = [] } = present.view;
  return tariff.classCodes().flatMap((code) =>
    (['decoupling', 'weather'] as const).flatMap((rule) =>
      rulesOn(tariff, rule, code, effective, {}).rules.flatMap(({ id, dated, with: terms }) => {
        const earlier = rulesOn(present, rule, code, effective, {}).rules.find((it) => it.id === id);
        const [before, move] = [(earlier?.with ?? terms).margin, averageMove(code)];
        if (before === undefined || (move.isZero() && !interim.includes(filingId(dated)))) return [];
        const after = toFigure(move.plus(before), Math.max(5, countDecimals(before)));
        const renewed = { kind: 'general-rate-case' as const, classes: [code], with: { ...terms, margin: after } };
        return { class: code, rule, before, after, change: { ...restated(dated), ...renewed } };
      }),
    ),
  );
}
