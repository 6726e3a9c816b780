import { type Figure, scaledText } from '../../../events/values/figure';
import type { BreakEven } from './answer';
import type { PricedBill } from './file-bill';

const MONTH_DAYS = 30;
const MOST_USAGE = 1e8;
/** Large enough that rounding to cents doesn't show in a ratio. */
const LARGE_MDDV = 10_000;

/** The whole usage nearest to `near` at which `lead` changes its sign. */
function crossing(lead: (usage: number) => number, near: number): { usage: number; risesThere: boolean } | undefined {
  const start = Math.max(1, Math.round(near));
  const isAhead = lead(start) > 0;
  for (let times = 2; start * times < 2 * MOST_USAGE || times < 2 * start; times *= times < 16 ? 2 : 8) {
    const far = [Math.floor(start / times), Math.min(MOST_USAGE, start * times)].find((usage) =>
      isAhead ? lead(usage) < 0 : lead(usage) > 0,
    );
    if (far === undefined) continue;
    let [same, other] = [start, far];
    while (Math.abs(same - other) > 1) {
      const middle = Math.floor((same + other) / 2);
      if (lead(middle) > 0 === isAhead) same = middle;
      else other = middle;
    }
    return { usage: Math.abs(lead(same)) <= Math.abs(lead(other)) ? same : other, risesThere: far > start !== isAhead };
  }
  return undefined;
}

/** For a month that ends with the latest bill, priced on the present choice and on another. */
export function findBreakEven(present: PricedBill, other: PricedBill, monthlyUsage: number): BreakEven | null {
  const { to, quantities } = present.bill;
  const savingAt = (usage: number, mddv?: Figure): number => {
    const month = { from: to - MONTH_DAYS, to, therms: String(usage), quantities };
    return present.pricedOn.total(month, mddv ?? present.mddv) - other.pricedOn.total(month, mddv ?? other.mddv);
  };
  const found = crossing(savingAt, monthlyUsage);
  if (!found) return null;
  const ratio = (): Figure | null => {
    const [one, twice] = [LARGE_MDDV, 2 * LARGE_MDDV].map((mddv) =>
      Math.round((100 * (crossing((usage) => savingAt(usage, String(mddv)), mddv)?.usage ?? NaN)) / mddv),
    );
    return one && one === twice ? scaledText(one, 2) : null;
  };
  const isOneClass = present.termSet.terms.code === other.termSet.terms.code;
  const perMddv = isOneClass ? present.termSet.remember(`ratio ${other.termSet.classAndOptions} ${to}`, ratio) : null;
  return { therms: String(found.usage), perMddv, cheaper: found.risesThere ? 'above' : 'below' };
}
