import type { RateValue } from '../../../../events/filings/change';
import { isRuleChange } from '../../../../events/filings/change-values';
import { recordedFiling } from '../../../../events/log/filing-events';
import { isZero, subtractFigures, UNKNOWN } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { chargeOn } from '../../../../projections/timeline/charges';
import { printedMismatches } from '../../../../projections/timeline/printed';
import { changeSource } from '../../../../projections/timeline/source';
import { countedSettings, type Found } from '../check';

const UNEXPLAINED = 'unexplained';

/** Each block in which a filing's own items don't add up to its rate sheet. */
export function* unexplained(tariff: Tariff): Iterable<Found> {
  const settings = countedSettings(
    tariff,
    ({ change }) => !isRuleChange(change) && (change.component ?? UNEXPLAINED) === UNEXPLAINED,
  );
  for (const { dated, code = '', charge = '', name, value } of settings.filter((it) => it.name === UNEXPLAINED)) {
    const { filing, sheet, from, until, reason } = changeSource(dated);
    const blocks = chargeOn(tariff, code, charge, from, dated.change.when ?? {})?.blocks ?? [null];
    const amounts = typeof value === 'string' ? blocks.map(() => value) : (value as Exclude<RateValue, string>);
    for (const [index, amount] of amounts.entries()) {
      if (amount === UNKNOWN || isZero(amount)) continue;
      const block = index + 1;
      const gap = amount.startsWith('-') ? `${subtractFigures('0', amount)} more` : `${amount} less`;
      const message = say`${code} ${the.id(charge)}${amounts.length > 1 ? ` block ${block}` : ''}: the items add up to ${gap} than the rate sheet.${reason ? ` ${reason}` : ''}`;
      yield {
        code: UNEXPLAINED,
        message,
        filing,
        sheet,
        class: code,
        charge,
        block,
        component: name,
        from,
        until,
        amount,
      };
    }
  }
}

/** The check that each filing passed when it was recorded, made again with all that has been recorded since. */
export function* printedTotals(tariff: Tariff): Iterable<Found> {
  for (const { version } of tariff.filings()) {
    const { filing, printed } = version.opening;
    const approved = tariff.seenAs({ includeProposed: false });
    for (const { path, reason, block } of printedMismatches(approved, recordedFiling(version))) {
      const { class: code, charge } = printed[path[1]] ?? {};
      yield { code: 'printed-mismatch', message: reason, filing, class: code, charge, block };
    }
  }
}
