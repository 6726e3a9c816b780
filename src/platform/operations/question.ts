import type { Day } from '../../../events/values/calendar';
import { flag, labelled, named, shownAs } from '../../../events/values/forms/inputs';
import { count, isoDay, recorder } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { OnField } from '../../../events/values/forms/shared-fields';
import { moment } from '../../../events/values/moment';

export class BookChoice {
  @Optional(named('id'), "Which of the ledger's books. By default its only one, or the only one that has the class.")
  readonly book?: string;
}

export class BookQuestion extends BookChoice {
  @Optional(
    labelled('Up to position', shownAs('position', count(0))),
    "Count only the book's first N events, in whole filings.",
  )
  readonly at?: number;
  @Optional(
    labelled('Up to filing', named('id')),
    'Ask the ledger as it stood just after this filing was first recorded.',
  )
  readonly atFiling?: string;
  @Optional(
    labelled('Recorded up to', moment),
    'Ask the ledger as it stood at this instant, or at the end of this day in UTC.',
  )
  readonly recordedOn?: string;
}

export const AllowStaleField = Optional(
  labelled('Estimate on stale rates', flag),
  'Give an estimate from the last rates on record, where newer ones were due and are missing.',
);

export const KnownOnField = Optional(isoDay, 'Count only the filings issued, and decisions made, by this day.');

/** What every question to the ledger may say. */
export class Question extends BookQuestion {
  @KnownOnField readonly knownOn?: Day;
  @Optional(labelled('Include proposals', flag), 'Count proposed and suspended filings too.')
  readonly includeProposed?: boolean;
  @Optional(
    labelled('Refuse what is not filed', flag),
    'Refuse an answer that is not filed, approved, whole and free of revision gaps.',
  )
  readonly strict?: boolean;
  @AllowStaleField readonly allowStale?: boolean;
}

export class DayQuestion extends Question {
  @OnField readonly on?: Day;
}

/** What every write may say. */
export class WriteOptions extends BookChoice {
  @Optional(flag, 'Check it and show what it would do, but write nothing.') readonly dryRun?: boolean;
  // Over HTTP it is the token's name, which a caller cannot choose.
  @Optional({ ...recorder, holds: 'local' }, "Who records it. By default RATEBOOK_USER, or else your account's name.")
  readonly by?: string;
}
