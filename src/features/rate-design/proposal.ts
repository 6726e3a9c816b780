import { figureOfBlock, fitsBlocks } from '../../../events/filings/change-values';
import type { Day } from '../../../events/values/calendar';
import {
  addFigures,
  countDecimals,
  Exact,
  type Figure,
  isZero,
  sameFigure,
  subtractFigures,
  exactSum,
  toFigure,
  UNKNOWN,
} from '../../../events/values/figure';
import { isUnit } from '../../../events/values/units';
import { say, the } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn } from '../../../projections/timeline/charges';
import { rulesOn } from '../../../projections/timeline/rules';
import { filingOf } from '../../../projections/timeline/series';
import { isNothing, oneOrMany, type ProposedRule, type Renewed, type Setting, settingsAt } from '../rate-case';
import { marginParts, marginRate, type PresentClass } from './present';
import type { DesignedRate, RenewedRule } from './report';
import { refuse } from './targets';

/** The rates that a case has designed, and the two views of the tariff that they are written against. */
export interface Designed {
  /** With the interim rates that are in force. */
  readonly tariff: Tariff;
  /** Without them. */
  readonly present: Tariff;
  readonly interim: readonly string[];
  readonly issued: Day;
  /** The first day of the new margins. */
  readonly from: Day;
  readonly classes: readonly PresentClass[];
  readonly rates: readonly DesignedRate[];
}

const KIND = 'general-rate-case';

export const settingKey = ({ code, charge, component, scope }: Setting): string =>
  [code, charge.charge, component, scope].join();

/** The largest of a charge's margin components that has no end, which is its base rate. */
function baseComponent(tariff: Tariff, charge: Charge): string | undefined {
  const size = (value: Setting['value']): Exact => exactSum([value].flat().filter((it) => it !== UNKNOWN)).abs();
  const ends = ({ until }: { until?: Day }): number => Number(until !== undefined);
  const parts = marginParts(tariff, charge).sort(
    (a, b) => ends(a.dated.change) - ends(b.dated.change) || size(b.value).cmp(size(a.value)),
  );
  return parts[0]?.component;
}

/** A season's or an option's own margin moves by as much as the usual one. An exemption stays one. */
function movedValue({ present, rates }: Designed, setting: Setting): Setting['value'] | undefined {
  const { code, charge, component, value, isDefault } = setting;
  const moves = rates.flatMap((it) => (it.class === code && it.charge === charge.charge ? it.marginChange : []));
  if (moves.every(isZero) || component !== baseComponent(present, charge) || (!isDefault && isNothing(setting)))
    return undefined;
  const move = oneOrMany(moves);
  const blocks = Math.max([move].flat().length, [value].flat().length);
  if (!fitsBlocks(move, blocks) || !fitsBlocks(value, blocks))
    throw refuse(
      say`Class ${code} has other blocks under one of its options. Give its ${the.key('design')} \`blocks: equal-cent\`.`,
    );
  return oneOrMany(
    Array.from({ length: blocks }, (_, at) =>
      addFigures([figureOfBlock(value, at) ?? UNKNOWN, figureOfBlock(move, at) ?? UNKNOWN]),
    ),
  );
}

/** Each margin is the present one and its move. What interim rates set is set again, so that the two never add up. */
export function marginChanges(designed: Designed): Renewed[] {
  const { tariff, present, interim, issued, from } = designed;
  const live = (view: Tariff): Setting[] =>
    settingsAt(view, { issued, effective: from }).filter(({ isLive }) => isLive);
  const before = new Map(live(present).map((setting) => [settingKey(setting), setting]));
  return live(tariff).flatMap((was): Renewed[] => {
    const own = before.get(settingKey(was));
    const isInterim = was.kind === KIND && interim.includes(was.filing ?? '');
    const value = (own && movedValue(designed, own)) ?? (isInterim ? (own?.value ?? '0') : undefined);
    if (value === undefined) return [];
    return [{ ...was, value, kind: KIND, until: undefined, due: undefined, reason: undefined, action: 'priced', was }];
  });
}

/** The rules that state a margin of their own. It moves as the class's margin on usage does, weighed by its blocks. */
export function renewRules({
  tariff,
  present,
  interim,
  from,
  classes,
  rates,
}: Designed): (RenewedRule & { change: ProposedRule })[] {
  return tariff.classCodes().flatMap((code) => {
    const volumes = classes.find((each) => each.code === code)?.volumes;
    const onUsage = rates.filter((it) => it.class === code && isUnit(it.per));
    const collected = exactSum(onUsage.map(({ quantity, marginChange }) => new Exact(quantity).times(marginChange)));
    const move = volumes && volumes.therms !== '0' ? collected.div(volumes.therms) : new Exact(0);
    return (['decoupling', 'weather'] as const).flatMap((rule) =>
      rulesOn(tariff, rule, code, from, {}).rules.flatMap(({ id, dated, with: terms }) => {
        const { margin: before } =
          rulesOn(present, rule, code, from, {}).rules.find((it) => it.id === id)?.with ?? terms;
        if (before === undefined || (move.isZero() && !interim.includes(filingOf(dated)))) return [];
        const after = toFigure(move.plus(before), Math.max(5, countDecimals(before)));
        const { id: own, sheet, when, months, until, due } = dated.change;
        const change = {
          kind: KIND,
          sheet: sheet?.number,
          rule,
          id: own,
          classes: [code],
          when,
          months,
          until,
          due,
          with: { ...terms, margin: after },
        } as const;
        return { class: code, rule, before, after, change };
      }),
    );
  });
}

/** Reads each designed rate back from the filing. Another filing could have set the margin afresh in between. */
export function checkRates({ present, classes, rates }: Designed, proposed: Tariff, day: Day): void {
  for (const { class: code, charge, block, marginChange } of rates) {
    const options = classes.find((each) => each.code === code)?.volumes.options ?? {};
    const [before, after] = [present, proposed].map((view) =>
      marginRate(view, chargeOn(view, code, charge, day, options) as Charge, block - 1),
    ) as [Figure, Figure];
    if (!sameFigure(subtractFigures(after, before), marginChange))
      throw refuse(
        say`The ${the.id(charge)} margin of class ${code} would not be as designed on ${the.day(day)}, since another filing sets it in between. Give no ${the.key('retroactive-to')} from before that filing.`,
      );
  }
}
