import { isRuleChange, componentValues } from '../../../../events/filings/change-values';
import { Exact, subtractFigures, UNKNOWN } from '../../../../events/values/figure';
import { said, say, the } from '../../../../events/values/wording';
import { chargeOn } from '../../../../projections/timeline/charges';
import { sourceOf } from '../../../../projections/timeline/source';
import { countedChanges } from '../changes';
import type { Check, Finding } from '../finding';

const UNEXPLAINED = 'unexplained';

/** Each block in which a filing's own items don't add up to its rate sheet. */
export const unexplained: Check = (tariff) =>
  countedChanges(tariff).flatMap((dated) => {
    const { change } = dated;
    if (isRuleChange(change) || (change.component ?? UNEXPLAINED) !== UNEXPLAINED) return [];
    const { filing, sheet, from, until, reason } = sourceOf(dated);
    return componentValues(change).flatMap(({ code, component, value }) => {
      if (component !== UNEXPLAINED) return [];
      const { charge } = change;
      const blocks = chargeOn(tariff, code, charge, from, change.when ?? {})?.blocks ?? [null];
      const amounts = typeof value === 'string' ? blocks.map(() => value) : value;
      return amounts.flatMap((amount, index): Finding[] => {
        if (amount === UNKNOWN || new Exact(amount).isZero()) return [];
        const subject = say`${code} ${the.id(charge)}${amounts.length > 1 ? ` block ${index + 1}` : ''}`;
        const gap = amount.startsWith('-') ? `${subtractFigures('0', amount)} more` : `${amount} less`;
        const message = say`${subject}: the items add up to ${gap} than the rate sheet.${reason ? ` ${reason}` : ''}`;
        const source = { filing, sheet, class: code, charge, block: index + 1, component, from, until };
        return [{ code: UNEXPLAINED, severity: 'error', ...said(message), ...source, amount }];
      });
    });
  });
