import { type Acceptance, MISTAKES, type MistakeCode } from '../../../events/filings/mistakes';
import { describeFault, type Fault, refusal } from '../../../events/values/error';
import { several, shownAs } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { plural } from '../../../events/values/text';
import { mention, said, say, worded, type Words } from '../../../events/values/wording';
import type { Book } from '../../../projections/book';
import type { Warning } from '../../../projections/timeline/evidence';
import { WriteOptions } from '../../platform/operations/question';

type Accept = readonly (MistakeCode | 'all')[];

/** The options of a write that is checked for probable mistakes. */
export class CheckedWrite extends WriteOptions {
  @Optional(
    several(shownAs('code', oneOf('a kind of probable mistake', ['all', ...Object.keys(MISTAKES)])), { commas: true }),
    'Record it in spite of these probable mistakes, or of all. The audit shows that they were accepted.',
  )
  readonly accept?: Accept;
}

/** Something that is valid, but is likely to give a wrong rate. */
export interface Mistake {
  readonly code: MistakeCode;
  readonly filing: string;
  readonly classes?: readonly string[];
  readonly fault: Fault<Words>;
  /** Undefined for a mistake that is only a warning, and so needs no acceptance. */
  readonly accepted?: boolean;
}

export interface FilingWarning extends Warning {
  readonly filing: string;
  readonly classes: readonly string[];
  /** The message without its file, line and key. `wording` is of this. */
  readonly reason?: string;
  /** Given only for a probable mistake. It is false in a dry run of a write that would be refused. */
  readonly accepted?: boolean;
}

const MESSAGE_LENGTH = 1000;

function toAcceptance({ code, fault }: Mistake): Acceptance {
  return { code, message: Array.from(worded(fault.reason)).slice(0, MESSAGE_LENGTH).join('') };
}

/** Marks the mistakes that the command accepts, and those that were accepted with the filing as it stands in `book`. */
export function markAccepted(book: Book, mistakes: readonly Mistake[], accept: Accept = []): Mistake[] {
  return mistakes.map((mistake) => {
    // A missing `due` is only a warning. It makes no figure wrong, and the rate still turns stale once the book stops
    // getting filings.
    if (mistake.code === 'missing-due') return mistake;
    const standing = book.standing(mistake.filing);
    const earlier = [standing?.version.opening, ...(standing?.decisions ?? []).map((it) => it.decision)];
    const { message } = toAcceptance(mistake);
    const wasAccepted = earlier.some((event) => event?.accepted?.some((it) => it.message === message));
    return { ...mistake, accepted: wasAccepted || accept.includes('all') || accept.includes(mistake.code) };
  });
}

export function refuseUnaccepted(mistakes: readonly Mistake[]): void {
  const open = mistakes.filter(({ accepted }) => accepted === false);
  if (open.length === 0) return;
  const codes = [...new Set(open.map(({ code }) => code))].join();
  const summary = say`Nothing was recorded. ${plural(open.length, 'probable mistake')}. Mend what is wrong, and accept what is right with ${mention('accept', codes)}:`;
  const faults = open.map(({ code, fault }) => ({ ...fault, reason: say`${fault.reason} (${code})` }));
  throw refusal('probable-mistake', summary, faults, 'accept');
}

/** The key of an event that records the acceptance of a filing's mistakes. */
export function acceptedKey(mistakes: readonly Mistake[], filing: string): { accepted?: Acceptance[] } {
  const accepted = mistakes.filter((it) => it.accepted && it.filing === filing).map(toAcceptance);
  return accepted.length > 0 ? { accepted } : {};
}

export function toWarning({ fault, classes = [], ...mistake }: Mistake): FilingWarning {
  const [message, reason] = [worded(describeFault(fault)), worded(fault.reason)];
  return { ...mistake, classes, ...said(fault.reason), message, reason };
}
