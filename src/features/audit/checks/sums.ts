import { isRuleChange } from '../../../../events/filings/change-values';
import { recordedFiling } from '../../../../events/log/filing-events';
import { type Figure, isZero, UNKNOWN } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { chargeOn } from '../../../../projections/timeline/charges';
import { printedMismatches } from '../../../../projections/timeline/printed';
import type { DatedChange } from '../../../../projections/timeline/series';
import { changeSource } from '../../../../projections/timeline/source';
import { countedSettings, type Found } from '../check';

const UNEXPLAINED = 'unexplained';

/** Each block in which a filing's own items don't add up to its rate sheet. */
export function* unexplained(tariff: Tariff): Iterable<Found> {
  const maySet = ({ change }: DatedChange): boolean =>
    !isRuleChange(change) && (change.component ?? UNEXPLAINED) === UNEXPLAINED;
  for (const { dated, code = '', charge = '', name, value } of countedSettings(tariff, maySet)) {
    if (name !== UNEXPLAINED) continue;
    const { filing, sheet, from, until, reason } = changeSource(dated);
    const blocks = chargeOn(tariff, code, charge, from, dated.change.when ?? {})?.blocks ?? [null];
    const amounts = typeof value === 'string' ? blocks.map(() => value) : (value as Figure[]);
    for (const [index, amount] of amounts.entries()) {
      if (amount === UNKNOWN || isZero(amount)) continue;
      const place = { filing, sheet, class: code, charge, block: index + 1, component: name };
      const gap = amount.startsWith('-') ? `${amount.slice(1)} more` : `${amount} less`;
      const message = say`${code} ${the.id(charge)}${amounts.length > 1 ? ` block ${place.block}` : ''}: the items add up to ${gap} than the rate sheet.${reason ? ` ${reason}` : ''}`;
      yield { code: UNEXPLAINED, message, ...place, from, until, amount };
    }
  }
}

/** The check that each filing passed when it was recorded, made again with all that has been recorded since. */
export function* printedTotals(tariff: Tariff): Iterable<Found> {
  for (const { version } of tariff.filings()) {
    const { filing, printed } = version.opening;
    for (const { path, reason, block } of printedMismatches(tariff, recordedFiling(version))) {
      const { class: code, charge } = printed[path[1]] ?? {};
      yield { code: 'printed-mismatch', message: reason, filing, class: code, charge, block };
    }
  }
}
