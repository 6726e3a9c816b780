import type { Per } from '../../../../events/filings/kinds';
import type { Day } from '../../../../events/values/calendar';
import type { BlockLabel } from '../blocks';
import { effectiveIn } from '../sheets/citations';
import { whyOccasional } from '../sheets/doubts';
import type { PriceUnit } from '../units';
import { isHarmless } from './charge-name';
import { chargeHeadedBy, columnsOf, serviceIn } from './headings';
import { readPhrase, type Scope, type Seasons } from './phrase';
import type { Stated } from './stated';
import type { Statement } from './statements';

export interface SheetFacts {
  readonly seasons: Seasons;
  readonly hasCode: boolean;
  readonly hasCents: boolean;
  readonly effective: Day | undefined;
  /** What a charge of this name is billed per, as far as the book or the caller says. */
  usualPer(name: string): Per | undefined;
}

const NUMBERED = /\b(?:no|number|sheet|page|leaf|schedule|docket|order|advice|case|tariff)\b|#/i;

export function isProse(text: string): boolean {
  return (
    (text.endsWith('.') && !/\b(?:following|below)\b/.test(text)) || text.length > 160 || /^[^:]{3,}:\s?\S/.test(text)
  );
}

/** Why the prices under a heading are not simply charged. `rest` is what was not understood of it. */
function doubtOf(text: string, rest: string): string | undefined {
  if (/\b(?:current|present|existing)\b.*\bproposed\b/i.test(text))
    return 'Current and proposed rates are two dates. Draft them from a table.';
  if (/\bof which\b|\b(?:includ|consist|compris)\w*\b.*(?::|following|below)/i.test(text))
    return 'It may already be inside another price.';
  const isCondition =
    /^(?:for|if|where|when)\b|\bonly\b|\bcustomers (?:who|with|that)\b/i.test(text) && !isHarmless(rest);
  return whyOccasional(text) ?? (isCondition ? `It stands under "${text}", which may limit it.` : undefined);
}

/** What the headings so far say of the next price. */
export class Context {
  scope: Scope = {};
  columns: readonly Scope[] = [];
  unit: PriceUnit | undefined;
  /** The charge that a heading names. It has a failure for as long as it awaits a figure. */
  heading: Stated | undefined;
  previous: Stated | undefined;
  doubt: string | undefined;
  otherDay: Day | undefined;
  /** The scopes of the headings since the last price, which may be a header with a line a cell. */
  private stacked: Scope[] = [];

  constructor(
    private readonly facts: SheetFacts,
    private readonly onLostFigure: (charge: Stated) => void,
  ) {}

  noteDate(text: string): void {
    const day = /previous|replac|cancel|supersed/i.test(text) ? undefined : effectiveIn(text);
    if (day) this.otherDay = day === this.facts.effective ? undefined : day;
  }

  startRow(prices: number): void {
    if (this.stacked.length === prices && prices > 1) this.columns = this.stacked;
    this.stacked = [];
  }

  /** Notes that a price has been read under the heading. */
  settleHeading(): void {
    this.heading &&= { ...this.heading, failure: undefined };
  }

  closeHeading(): void {
    if (this.heading?.failure) this.onLostFigure(this.heading);
    this.heading = undefined;
  }

  /** A range with no unit may be a number such as `Advice No. 25-1`, a telephone's, or two years. */
  private isReference({ over, upTo, measure, number }: BlockLabel, rest: string): boolean {
    if (over === undefined || !upTo || measure !== undefined || number !== undefined) return false;
    const isInOrder = Number(over) < Number(upTo) && (Number(over) <= 1 || this.scope.block !== undefined);
    return !isInOrder || NUMBERED.test(rest) || !(isHarmless(rest) || chargeHeadedBy(rest) !== undefined);
  }

  /** Takes in a statement that has no price. `isExplained` if prose follows it, and no row. */
  read({ text, place }: Statement, isExplained: boolean): void {
    const { seasons, hasCode } = this.facts;
    const service = hasCode ? undefined : serviceIn(text);
    if (service) this.scope = { customers: service };
    const columns = columnsOf(text, seasons);
    if (isProse(text) && !columns) return;

    const { rest, unit, block, ...others } = readPhrase(text, seasons);
    const scope: Scope = block && !this.isReference(block, rest) ? { ...others, block } : others;
    this.doubt = doubtOf(text, rest);
    this.unit = unit ?? this.unit;
    const isScope = Object.keys(scope).length > 0 && !readPhrase(rest, seasons).customers;
    if (/^all (?:customers|classes)\b/i.test(text)) this.scope = {};
    if (/^all (?:year|months|seasons)\b|\byear[- ]round\b/i.test(text))
      this.scope = { customers: this.scope.customers };
    if (columns) this.columns = columns;
    else if (isScope && !service) {
      this.stacked = [
        ...this.stacked.filter((other) => Object.keys(other).join() === Object.keys(scope).join()),
        scope,
      ];
      this.scope = { ...(scope.customers ? {} : this.scope), ...scope };
    }

    const named = (columns ?? this.doubt) ? undefined : chargeHeadedBy(rest);
    if (named === undefined || (named === '' && (isScope || unit))) return;
    const isGroup = /\bcharges\b/i.test(rest) && /^(?:fixed|variable|other)$/i.test(named);
    const name = isGroup ? '' : named;
    const isRow =
      name !== '' &&
      !/minimum/i.test(name) &&
      /\b(?:sur)?charge\b/i.test(rest) &&
      (text.endsWith(':') || unit !== undefined);
    this.closeHeading();
    this.previous = undefined;
    this.unit = unit ?? (/^other$/i.test(named) ? this.unit : undefined);
    this.heading = {
      name,
      place,
      customers: this.scope.customers,
      failure: isRow && !isExplained ? 'Its figure was not found.' : undefined,
    };
  }
}
