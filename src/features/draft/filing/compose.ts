import { addDays, type Day } from '../../../../events/values/calendar';
import { dateInWords, firstFew } from '../../../../events/values/text';
import { getOrCreate, groupBy } from '../../../../projections/ordering/sorted-list';
import { variantsOn, writeOptions } from '../../rates';
import { distinct, type Group, groupAlike } from '../alike';
import type { Price } from '../price';
import type { Context, Problem } from '../reading';
import { type Body, unknownShare, Unreadable } from './body';
import { draftCharge } from './changes';
import { declareClass, refuseUnpricedValues } from './class-options';
import { takeRules } from './rules';

/**
 * A rate under an option wins over a general one, whatever their dates. So a reported one is cut short where a filed
 * rate starts that it would hide, and is left out if they start together.
 */
function yieldToFiled(price: Price, { precedent, day: filingDay, notes }: Body): Price | [] {
  const { code, charge, component, when, day = filingDay, terms, ownTerms, isPart } = price;
  if (!when || price.hasIds || (terms.sheet ?? ownTerms)) return price;
  const hidden = precedent.past(code, charge).settings.find(({ component: id, start, change }) => {
    if (change.basis !== 'filed' || start < day || (id !== component && (isPart || component))) return false;
    const conditions = Object.entries(change.when ?? {});
    return conditions.length < Object.keys(when).length && conditions.every(([name, value]) => when[name] === value);
  });
  if (!hidden) return price;
  const until = addDays(hidden.start, -1);
  // The filed rate is the successor that was due.
  const due = terms.due && terms.due < until ? terms.due : undefined;
  if (until >= day) return { ...price, terms: { ...terms, due, until: [until, terms.until ?? until].sort()[0] } };
  const rate = `The ${charge} rate with ${writeOptions(when)}`;
  notes.push(`${rate} is left out on ${dateInWords(day)}, as the book has a filed rate from that day.`);
  return [];
}

/** Makes a charge unknown under each condition that the file gives it. */
function leaveOut(prices: Group<Price>, problems: Group<Problem>, body: Body): void {
  const [{ code, charge, day = body.day }] = prices;
  const stated = (prices.find(({ doubt }) => !doubt) ?? prices[0]).per;
  const recorded = body.precedent.past(code, charge).per ?? body.precedent.per(code, charge);
  const per = (stated === 'percent' ? undefined : stated) ?? recorded ?? 'month';
  // What is only reported would give way to a filed rate of the same day, so the sheet is cited wherever it is known.
  const sheet = prices.flatMap(({ terms, ownTerms }) => terms.sheet ?? ownTerms?.sheet ?? [])[0];
  const reason = `Left out of the draft. ${problems[0].reason}`.replace(/\p{Cc}/gu, ' ').slice(0, 500);
  const subject = { charge, per, sheet, reason, effective: day === body.day ? undefined : day };
  // A later date of a history sets its own components again, and would leave any other in force.
  const parts = prices.filter(({ isTotal }) => !isTotal);
  const isPart = parts.length > 0 && parts.every((it) => it.isPart);
  const ifAhead = (end?: Day): Day | undefined => (end && end >= day ? end : undefined);
  const shares = (isPart ? parts : prices).map(({ when, months, component, terms }) => {
    const part = isPart && { due: ifAhead(terms.due), months: months?.length ? months : undefined, component };
    return unknownShare(code, { ...subject, when, until: ifAhead(terms.until), ...part });
  });
  body.shares.push(distinct(shares, 'change'));
  body.problems.push(...problems);
  for (const { place } of body.kind === 'sheets' ? prices : [])
    if (!problems.some((it) => it.place?.line === place.line))
      body.problems.push({ code, charge, place, reason: 'It is left out with the rest of its charge.' });
}

/** A charge is drafted whole, or else as unknown, so that no bill uses a part of it. */
function draftOrLeaveOut(prices: Group<Price>, body: Body): void {
  const [{ code, charge }] = prices;
  const problems: Problem[] = prices.flatMap(({ place, doubt, field }) =>
    doubt ? { code, charge, place, field, reason: doubt } : [],
  );
  try {
    if (problems.length === 0) draftCharge(prices, body);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    problems.push({ code, charge, place: error.place, reason: error.message });
  }
  if (problems.length > 0) leaveOut(prices, problems as Group<Problem>, body);
}

/** `labels` has a price for each label that the class has on any date of the file. */
function draftClass(prices: Group<Price>, labels: Group<Price>, body: Body): void {
  const { kind, precedent, day } = body;
  const [first] = prices;
  const { code } = first;
  declareClass(labels, body);
  const standing = prices.flatMap((price) => yieldToFiled(price, body));
  const rates = takeRules(standing, labels, body);
  for (const charge of kind === 'history' ? [] : precedent.charges(code)) {
    if (rates.some((it) => it.charge === charge) || !variantsOn(precedent.tariff, code, charge, day)[0]) continue;
    const doubt = 'The book has this charge, and it was not found on the sheet.';
    const { onlyCondition: when } = precedent.past(code, charge);
    if (kind === 'table') body.noteOnClass(code, `The table has no ${charge} charge, so the book's stays in force`);
    else rates.push({ ...first, charge, when, doubt, per: undefined, field: undefined });
  }
  for (const ofCharge of groupAlike(rates, 'charge')) draftOrLeaveOut(ofCharge, body);
  refuseUnpricedValues(first, rates, labels, body);
}

/** Turns the prices of one filing into its body. `labels` are those of each class, as `draftClass` takes them. */
export function compose(
  prices: readonly Price[],
  labels: ReadonlyMap<string, Price[]>,
  context: Context & Pick<Body, 'day' | 'unit'>,
): Body {
  const classNotes = new Map<string, Set<string>>();
  const noteOnClass = (code: string, note: string): unknown => getOrCreate(classNotes, note, () => new Set()).add(code);
  const body: Body = { ...context, shares: [], rules: [], printed: [], classes: new Map(), noteOnClass };
  for (const [code, ofClass] of groupBy(prices, (price) => price.code))
    draftClass(ofClass as Group<Price>, labels.get(code) as Group<Price>, body);
  for (const [note, codes] of classNotes) body.notes.push(`${note}: ${firstFew([...codes], 20)}.`);
  return body;
}
