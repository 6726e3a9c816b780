import { quoted, RatebookError } from '../../../events/values/error';
import { UNKNOWN } from '../../../events/values/figure';
import { didYouMean } from '../../../events/values/suggest';
import { compareDated } from '../../../projections/timeline/series';
import type { Mechanism } from '../context';
import { type BillLine, priced } from '../line';
import { addingLines } from './added-lines';

/** Rentals and services that the customer takes: flat lines, never prorated. */
export const items: Mechanism = (outline, context) => {
  const { items: wanted, to, billType } = context.terms;
  if (wanted.size === 0) return outline;
  const offered = new Map(
    context
      .rules('items')
      // Where two rules price one item, the later does.
      .sort((a, b) => compareDated(a.dated, b.dated))
      .flatMap((rule) => Object.entries(rule.with.items).map(([id, item]) => [id, { rule, item }] as const)),
  );
  const lines = [...wanted].map(([id, count]): BillLine => {
    const { rule, item } = offered.get(id) ?? {};
    if (!rule || !item) {
      const message = `No rental or service ${quoted(id)} is on record for ${to}.${didYouMean(id, offered.keys())}`;
      throw new RatebookError('unknown-item', message, { field: 'items' });
    }
    if (item.amount === UNKNOWN)
      throw new RatebookError('unknown-rate', `The charge for ${id} is not on record for ${to}.`);
    const cutOff = item['installed-before'];
    if (cutOff !== undefined)
      context.assume(`${id} is billed at a rate kept for equipment installed before ${cutOff}.`);
    if (billType === 'multi-period' && item.billed === 'monthly') {
      context.assume('A monthly rental is billed once on a multi-period bill. Give a count for more months.');
    }
    return {
      ...context.use(rule),
      charge: id,
      per: 'each',
      ...priced(String(count), 1, item.amount),
      working: item.name,
    };
  });
  return addingLines(outline, 'items', () => lines);
};
