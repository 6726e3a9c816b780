import { docketKey } from '../../../../events/filings/milestone';
import type { Day } from '../../../../events/values/calendar';
import { countDecimals, type Exact, exactSum, type Figure, toFigure } from '../../../../events/values/figure';
import { docketsIn } from '../../../../projections/dockets/dockets';
import type { Tariff } from '../../../../projections/tariff';
import { rulesOn } from '../../../../projections/timeline/rules';
import { filingId } from '../../../../projections/timeline/series';
import { type ProposedRule, restated } from './rules';

/** The two views of the tariff that new margins are written against. */
export interface MarginBasis {
  /** With the interim rates that are in force. */
  readonly tariff: Tariff;
  /** Without them. */
  readonly present: Tariff;
  readonly interim: readonly string[];
  /** The first day of the new margins. */
  readonly from: Day;
}

/** A rule whose own margin follows the new rates. */
export interface RenewedRule {
  readonly class: string;
  readonly rule: string;
  readonly before: Figure;
  readonly after: Figure;
}

/** The filings whose interim rates a case makes final. One of another docket belongs to another case. */
export function interimFilings(
  tariff: Tariff,
  { docket, replaces }: { docket?: string; replaces?: string } = {},
): string[] {
  const isOwn = (dockets: string[]): boolean =>
    docket === undefined || dockets.length === 0 || dockets.map(docketKey).includes(docketKey(docket));
  return tariff
    .filings()
    .filter(({ isInterim, version }) => isInterim && version.changes.some(({ kind }) => kind === 'general-rate-case'))
    .filter(({ version }) => version.opening.filing === replaces || isOwn(docketsIn(version)))
    .map(({ version }) => version.opening.filing);
}

/** A rule that states a margin of its own moves by what the class's new rates on usage add, over that usage. */
export function renewMarginRules(
  { tariff, present, interim, from }: MarginBasis,
  moves: readonly { readonly code: string; readonly therms: Figure; readonly added: Exact }[],
): (RenewedRule & { change: ProposedRule })[] {
  return tariff.classCodes().flatMap((code) => {
    const own = moves.filter((it) => it.code === code);
    const therms = exactSum(own.map((it) => it.therms));
    const move = therms.isZero() ? therms : exactSum(own.map(({ added }) => added)).div(therms);
    return (['decoupling', 'weather'] as const).flatMap((rule) =>
      rulesOn(tariff, rule, code, from, {}).rules.flatMap(({ id, dated, with: terms }) => {
        const { margin: before } =
          rulesOn(present, rule, code, from, {}).rules.find((it) => it.id === id)?.with ?? terms;
        if (before === undefined || (move.isZero() && !interim.includes(filingId(dated)))) return [];
        const after = toFigure(move.plus(before), Math.max(5, countDecimals(before)));
        const change: ProposedRule = {
          ...restated(dated),
          kind: 'general-rate-case',
          classes: [code],
          with: { ...terms, margin: after },
        };
        return { class: code, rule, before, after, change };
      }),
    );
  });
}
