import type { Day } from '../../../../events/values/calendar';
import type { Options } from '../../../../events/filings/change';
import { LIMITS } from '../limits';
import { Field, REQUIRED } from './field';
import { AMOUNT, count, DAY, FLAG, list, OPTION_PAIRS, TEXT } from './field-types';

const OnField = Field(DAY, 'The day on which gas is used. By default, today.');
export const ClassField = Field(TEXT, 'The rate class.', REQUIRED);
export const OptionField = Field(OPTION_PAIRS, "One of the class's options, as NAME=VALUE.");
export const WithoutField = Field(list(TEXT, { commas: true }), 'Charges, credits or surcharges to leave out.');
export const MddvField = Field(AMOUNT, 'Maximum daily delivery volume, in therms.');
export const MhdvField = Field(AMOUNT, 'Maximum hourly delivery volume, in therms.');
export const EarlierThermsField = Field(list(AMOUNT), 'The usage that a credit is given on: a total, or one a month.');
export const CapacityReleaseField = Field(FLAG, 'The customer released pipeline capacity, which cuts the credit.');
const AfterField = Field(count(0), 'Where the page starts: the `next` of the page before.');
const LimitField = Field(count(1, LIMITS.pageLength), `The most items in a page. By default, ${LIMITS.pageLength}.`);

/** For a route that takes none, so that a flag in the wrong place is refused rather than ignored. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
export class NoQuery {}

export class BooksQuery {
  @AfterField after?: number;
  @LimitField limit?: number;
}

/** What every question to a book may say. */
export class ViewQuery {
  @Field(DAY, 'Count only the filings issued, and decisions made, by this day.') knownOn?: Day;
  @Field(count(0), "Count only the book's first N events, in whole filings.") at?: number;
  @Field(FLAG, 'Count proposed and suspended filings too.') includeProposed?: boolean;
  @Field(FLAG, 'Refuse an answer that is not filed, approved and free of revision gaps.') strict?: boolean;
}

export class ListQuery extends ViewQuery {
  @AfterField after?: number;
  @LimitField limit?: number;
}

export class DayListQuery extends ListQuery {
  @OnField on?: Day;
}

export class TermsQuery extends ViewQuery {
  @Field(list(TEXT), 'A rate class. By default, all.') class?: string[];
  @OnField on?: Day;
}

export class RatesQuery extends TermsQuery {
  @OptionField option?: Options;
}

export class HistoryQuery extends ListQuery {
  @ClassField class!: string;
  @Field(DAY, 'The first day.') from?: Day;
  @Field(DAY, 'The last day. By default, the last that a filing names.') to?: Day;
  @OptionField option?: Options;
}

export class DiffQuery extends ViewQuery {
  @ClassField class!: string;
  @Field(DAY, 'The earlier day. Needed unless proposals are compared.') from?: Day;
  @Field(DAY, 'The later day. Needed unless proposals are compared.') to?: Day;
  @OptionField option?: Options;
  @Field(TEXT, 'Compare the approved tariff with this proposal.') proposal?: string;
  @Field(FLAG, 'Compare the approved tariff with every pending proposal.') allProposals?: boolean;
  @Field(AMOUNT, "Also explain a month's bill of this usage.") therms?: string;
  @MddvField mddv?: string;
  @MhdvField mhdv?: string;
  @WithoutField without?: string[];
}

export class CreditQuery extends ViewQuery {
  @ClassField class!: string;
  @Field(DAY, 'The closing read of the bill that the credit falls on. By default, today.') on?: Day;
  @OptionField option?: Options;
  @EarlierThermsField earlierTherms?: string[];
  @CapacityReleaseField capacityRelease?: boolean;
}

export class EventsQuery extends ListQuery {
  @Field(TEXT, 'Only the events of this filing, its corrections and its decisions.') filing?: string;
}

export class VerifyQuery {
  @Field(TEXT, 'A hash from an earlier receipt, which must still be in the chain.') head?: string;
}
