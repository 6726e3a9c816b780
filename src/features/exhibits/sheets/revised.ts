import type { RuleChange, Sheet } from '../../../../events/filings/change';
import { compareText, type Day } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { accountsBy } from '../../../../projections/accounts/accounts';
import { sheetRevisions } from '../../../../projections/catalog/sheets';
import { compareNames } from '../../../../projections/ordering/natural-order';
import { getOrCreate } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { everyPart, type Part } from '../../../../projections/timeline/charges';
import { type DatedChange, hasEnded, isDatedRule } from '../../../../projections/timeline/series';
import { latestRules } from '../../../../projections/timeline/terms';
import type { Subject } from '../subject';
import { changeMark } from './marks';
import { billingRate, blockPairs, type Cancelled, isAdjustment, partsIn, type Version, versionsOn } from './versions';

/** A sheet that the filing revises, with all that the ledger has of it. */
export interface RevisedSheet extends Sheet, Cancelled {
  readonly title: string | undefined;
  readonly day: Day;
  /** False where the filing changes the sheet's billing rates without naming it, so that it takes the next revision. */
  readonly isListed: boolean;
  /** Whether any revision before it is on record. */
  readonly hasEarlier: boolean;
  readonly billing: readonly Version[];
  readonly components: readonly { readonly version: Version; readonly part: Part }[];
  readonly rules: readonly DatedChange<RuleChange>[];
}

export function hasContent({ billing, components, rules }: RevisedSheet): boolean {
  return billing.length + components.length + rules.length > 0;
}

/**
 * A sheet is reissued whole, so it also has the rules that earlier filings put on it. An assumption is not the
 * tariff's.
 */
function rulesToPrint({ tariff, standing, filed, day }: Subject): DatedChange<RuleChange>[] {
  const openAccounts = new Set(accountsBy(tariff, day).map(({ current }) => current.dated));
  const inForce = [...latestRules(tariff, day).keys()]
    .filter(({ commit, change }) => commit !== standing.version && !hasEnded(change, day))
    .filter((dated) => dated.change.rule !== 'account' || openAccounts.has(dated))
    .filter(({ change }) => !Object.values(change.with).includes(UNKNOWN));
  return [...filed.filter(isDatedRule), ...inForce].filter(
    ({ change }) => change.basis === 'filed' && change.rule !== 'assumption',
  );
}

function isMovedBy({ standing }: Subject, version: Version): boolean {
  const isOwn = ({ dated }: Part): boolean => dated.commit === standing.version && dated.change.basis === 'filed';
  return everyPart(version.after).some(isOwn) && blockPairs(version, billingRate).some(changeMark);
}

/** A rate sheet shows the other components that cite it as columns of its billing rates. */
function hasOwnTable(tariff: Tariff, number: string, { home, charge }: Version, part: Part): boolean {
  const { sheet, within } = part.dated.change;
  return sheet?.number === number && (home !== number || within !== undefined || isAdjustment(tariff, charge, part));
}

/** A sheet whose rates change on several days is given once for each. */
export function revisedSheets(subject: Subject, versions: readonly Version[]): RevisedSheet[] {
  const { tariff, filed, header } = subject;
  const cited = [...header.sheets, ...filed.flatMap(({ change }) => change.sheet ?? [])];
  const moved = versions.flatMap((version) => (isMovedBy(subject, version) ? (version.home ?? []) : []));
  const byDay = new Map([[subject.day, versions]]);
  const rules = rulesToPrint(subject);
  return [...new Set([...cited.map(({ number }) => number), ...moved])].sort(compareNames).flatMap((number) => {
    const others = sheetRevisions(tariff, number).filter(
      ({ filing, effective }) => filing !== header.filing && effective <= subject.day,
    );
    const earlier = others.sort((a, b) => compareText(a.effective, b.effective)).at(-1)?.revision;
    const given = cited.find((sheet) => sheet.number === number);
    const revision = given?.revision ?? (typeof earlier === 'number' ? earlier + 1 : UNKNOWN);
    const followsGap = typeof revision === 'number' && typeof earlier === 'number' && earlier < revision - 1;
    const titles = [header.sheets.find((sheet) => sheet.number === number), ...others.toReversed()];
    const title = number === UNKNOWN ? header.title : titles.find((each) => each?.title)?.title;
    const starts = filed.flatMap((dated) =>
      dated.change.sheet?.number === number && !isDatedRule(dated) ? dated.start : [],
    );
    if (starts.length === 0 || moved.includes(number)) starts.push(subject.day);
    return [...new Set(starts)].sort().map((day, at): RevisedSheet => {
      const all = getOrCreate(byDay, day, () => versionsOn(tariff, day));
      const components = all.flatMap((version) =>
        partsIn(version).flatMap((part) => (hasOwnTable(tariff, number, version, part) ? { version, part } : [])),
      );
      return {
        ...{ number, revision, title, day, isListed: given !== undefined, components },
        ...{ isOriginal: revision === 0, hasEarlier: earlier !== undefined, followsGap },
        billing: all.filter(({ home }) => home === number),
        rules: at === 0 ? rules.filter(({ change }) => change.sheet?.number === number) : [],
      };
    });
  });
}
