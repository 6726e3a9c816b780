import { badField, quoted, RatebookError } from '../../../events/values/error';
import { UNKNOWN } from '../../../events/values/figure';
import { labelled, named, several } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import { didYouMean } from '../../../events/values/suggest';
import { mention, say, the } from '../../../events/values/wording';
import { compareDated } from '../../../projections/timeline/series';
import { constant } from '../formula/formula';
import { lineAmount } from '../line-amount';
import { mechanism } from '../mechanism';
import { withAddition } from '../plan';

export class ItemTerms {
  @Optional(
    labelled('Rentals and services', several(named('id[=count]'), { each: 'item' })),
    'A rental or service, as ID or ID=COUNT.',
  )
  readonly items?: readonly string[];
}

function readCounts(typed: readonly string[] = []): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of typed) {
    const [, id = '', times = '1'] = /^([^=]*)(?:=(.*))?$/s.exec(item) ?? [];
    if (!/^0*[1-9]\d{0,14}$/.test(times)) {
      throw badField(
        'items',
        say`${mention('items')} has the count ${quoted(times)}, which must be a whole number of 1 or more.`,
      );
    }
    counts.set(id, (counts.get(id) ?? 0) + Number(times));
  }
  return counts;
}

/** Rentals and services that the customer takes: flat lines, never prorated. */
export const items = mechanism({
  terms: ItemTerms,
  notes: { items: { titles: ['rentals'] } },
  plan(outline, context, given) {
    const { to } = context.terms;
    const wanted = readCounts(given.items);
    if (wanted.size === 0) return outline;
    const offered = new Map(
      context
        .rules('items')
        // Where two rules price one item, the later does.
        .sort((a, b) => compareDated(a.dated, b.dated))
        .flatMap((rule) => Object.entries(rule.with.items).map(([id, item]) => [id, { rule, item }] as const)),
    );
    return [...wanted].reduce((each, [id, count]) => {
      const { rule, item } = offered.get(id) ?? {};
      if (!rule || !item) {
        const message = say`No rental or service ${quoted(id)} is on record for ${the.day(to)}.${didYouMean(id, offered.keys())}`;
        throw new RatebookError('unknown-item', message, { field: 'items' });
      }
      if (item.amount === UNKNOWN)
        throw new RatebookError('unknown-rate', say`The charge for ${the.id(id)} is not on record for ${the.day(to)}.`);
      const cutOff = item['installed-before'];
      if (cutOff !== undefined)
        context.assume(say`${the.id(id)} is billed at a rate kept for equipment installed before ${the.day(cutOff)}.`);
      if (outline.billType === 'multi-period' && item.billed === 'monthly' && given.items?.includes(id)) {
        const count = mention('items', `${id}=COUNT`);
        throw badField('items', say`${the.id(id)} is billed monthly, and this bill has several months. Give ${count}.`);
      }
      const calculation = { type: 'item', name: item.name } as const;
      const line = { ...context.use(rule), charge: id, per: 'each', rate: item.amount, calculation } as const;
      const amount = lineAmount(constant(count), constant(item.amount), () => line);
      return withAddition(each, { rule: 'items', code: line.class, charge: id, amount });
    }, outline);
  },
});
