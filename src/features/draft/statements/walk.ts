import { dateInWords } from '../../../../events/values/text';
import { RatebookError } from '../../../../events/values/error';
import { isUnit } from '../../../../events/values/units';
import { zeroLike } from '../filing/rates';
import { DRAFT_LIMITS } from '../limits';
import { describePlaces, type Place, type Unread, Unreadable } from '../reading';
import { seemsScanned, whyOccasional } from '../sheets/doubts';
import { isFixed } from '../units';
import { idOf } from '../words';
import { chargeNameIn, checkHarmless } from './charge-name';
import { Context, type SheetFacts } from './context';
import { chargeHeadedBy } from './headings';
import { type Phrase, readPhrase } from './phrase';
import { priceRows } from './price-rows';
import { isFlatBlock, type Stated } from './stated';
import type { Clause, StatedPrice, Statement } from './statements';
import { limitIn, unpricedIn } from './unpriced';

const FLAT_WORDS = /\b(?:minimum(?: bill| charge)?|which|includ\w+|or less)\b/gi;
const INCLUDED = /^(?:all |the |these )?(?:above )?(?:rates|prices|charges) (?:shown |above )?include\b/i;
/** What is left of `Winter: Customer Charge`, whose first word heads the rows below it too. */
const AFTER_HEADING = /^\W*(?:for\b[^:]*|season|rates?|service|customers)?\W*:\s*\w/i;

/** Walks down a sheet's statements, and reads each price under the headings above it. */
export class StatementWalk {
  readonly stated: Stated[] = [];
  /** Charges that the sheet names, and prices elsewhere. */
  readonly riders: Stated[] = [];
  readonly listed: Unread[] = [];
  readonly notes: string[] = [];
  /** One for each price that is dealt with. */
  readonly taken: Place[] = [];
  private readonly context: Context;
  /** A first block at one price, until the block after it gives the charge that it belongs to. */
  private flat: Pick<Stated, 'block' | 'place'> | undefined;

  constructor(
    private readonly facts: SheetFacts,
    statements: readonly Statement[],
  ) {
    this.context = new Context(facts, (charge) => this.stated.push(charge));
    for (const [at, statement] of statements.entries()) {
      const { text, clauses } = statement;
      this.context.noteDate(text);
      if (clauses.length === 0) this.readUnpriced(statement, statements[at - 1], statements[at + 1]);
      else if (!seemsScanned(text)) for (const clause of clauses) this.readClause(clause, text);
      if (this.stated.length + this.riders.length > DRAFT_LIMITS.sheetPrices) {
        throw new RatebookError(
          'too-large',
          `A sheet has over ${DRAFT_LIMITS.sheetPrices} prices, which is the limit.`,
        );
      }
    }
    this.context.closeHeading();
  }

  private readUnpriced(statement: Statement, before: Statement | undefined, next: Statement | undefined): void {
    const { place } = statement;
    const { name, isElsewhere } = unpricedIn(statement, next) ?? {};
    const { scope } = this.context;
    if (name && isElsewhere) this.riders.push({ name, place, customers: scope.customers });
    else if (name) this.stated.push({ ...scope, name, place, failure: 'Its figure was not found.' });
    const reason = limitIn(statement, this.stated.length > 0 && [before, next].some((it) => it?.clauses.length));
    if (reason) this.listed.push({ place, reason });
    this.context.read(statement, next?.clauses.length === 0 && next.text.endsWith('.'));
  }

  private readClause(clause: Clause, text: string): void {
    const { context, facts } = this;
    const { prices } = clause;
    const [{ place, printed, unit }] = prices as [StatedPrice];
    context.startRow(prices.length);
    if (prices.some(({ sign }) => sign?.per === 'percent')) {
      if (!INCLUDED.test(text)) return;
      this.notes.push(`The ${printed} on ${describePlaces([place])} is already in the rates, so it is not added.`);
      this.taken.push(place);
      return;
    }
    const [before, after] = [readPhrase(clause.label, facts.seasons), readPhrase(clause.tail, facts.seasons)];
    const { rest, unit: own, ...scope } = { ...after, ...before };
    if (AFTER_HEADING.test(rest)) context.scope = { ...context.scope, ...scope, block: undefined };
    const doubt = whyOccasional(text) ?? context.doubt;
    try {
      if (doubt) throw new Unreadable(doubt);
      this.add(clause, before, after);
      this.taken.push(...prices.map((price) => price.place));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const failure = `${prices.map((price) => price.printed).join(' ')}: ${error.message}`;
      const named = chargeHeadedBy(rest.split(/\b(?:for|with|without|is|of)\b/)[0] ?? '') ?? '';
      const above = named === '' && scope.block ? (context.heading ?? context.previous) : undefined;
      const name = above && !isFixed(above.per) ? above.name : named;
      const per = unit?.per ?? own?.per;
      // Only a charge that is on every bill is made unknown, which refuses them.
      if (doubt || /minimum|total/i.test(name) || (name === '' && !scope.block))
        this.listed.push({ place, reason: failure });
      else
        this.stated.push({
          ...context.scope,
          ...scope,
          name,
          per: per === 'percent' ? undefined : per,
          place,
          failure,
        });
      context.settleHeading();
      this.taken.push(...prices.filter((price) => price.place === place).map(() => place));
    }
  }

  private add({ label, prices, tail }: Clause, before: Phrase, after: Phrase): void {
    const { context, facts } = this;
    const { rest, unit: own, ...scope } = { ...after, ...before };
    const known = {
      name: '',
      label,
      block: scope.block ?? context.scope.block,
      own,
      above: context.unit,
      hasCents: facts.hasCents,
    };
    const isFlat = isFlatBlock(prices[0] as StatedPrice, known, label + tail);
    const plain = (words: string): string => (isFlat ? words.replace(FLAT_WORDS, '') : words);
    const nameBefore = chargeNameIn(plain(rest));
    const [, nameAfter] = (nameBefore === '' && /^((?:[a-z]+ ){1,3}(?:charge|fee))\W*$/i.exec(after.rest)) || [];
    if (nameAfter === undefined) checkHarmless(plain(after.rest));
    if (before.block && after.block) throw new Unreadable('It names two blocks.');
    if (context.otherDay)
      throw new Unreadable(`It stands under another effective date, ${dateInWords(context.otherDay)}.`);

    const name = nameAfter === undefined ? nameBefore : chargeNameIn(nameAfter);
    const namesake = this.stated.findLast(
      (it) => name !== '' && idOf(it.name) === idOf(name) && it.figure !== undefined,
    );
    const rows = priceRows(
      prices,
      scope,
      { ...known, name, usual: namesake?.per ?? facts.usualPer(name) },
      isFlat,
      context,
    );
    const [first] = rows as [Stated];
    // A heading's unit may be for all the rows under it, each with a name of its own.
    if (name === '' || (context.unit?.per === first.per && !own && !prices[0]?.unit)) context.settleHeading();
    if (name !== '') context.closeHeading();
    for (const row of rows) {
      if (this.flat && row.block && isUnit(row.per))
        this.stated.push({ ...row, ...this.flat, figure: zeroLike(row.figure ?? '0') });
      this.stated.push(row);
    }
    context.previous = rows.at(-1);
    if (isFlat || first.block) this.flat = isFlat ? { block: known.block, place: first.place } : undefined;
  }
}
