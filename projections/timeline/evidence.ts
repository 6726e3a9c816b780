import { compareText, type Day } from '../../events/values/calendar';
import { RatebookError } from '../../events/values/error';
import { joinDistinct } from '../../events/values/text';
import { joinWords, mention, said, type Said, say, type Term, the, type Words } from '../../events/values/wording';
import { revisionAfterGap } from '../catalog/sheets';
import { compareNames } from '../ordering/natural-order';
import { getOrCreate, groupBy } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { Charge } from './charges';
import { type DatedChange, filingId, isOverdue } from './series';
import { dueDay } from './staleness';

export type Certainty = 'filed' | 'reported' | 'stale';

export interface Warning extends Said {
  readonly code: string;
  /** The input that would settle it, by its name in the library. */
  readonly field?: string;
}

/** How far an answer can be trusted. */
export interface Assurance {
  readonly certainty: Certainty;
  readonly warnings: readonly Warning[];
}

export function weakest(certainties: readonly Certainty[]): Certainty {
  return certainties.includes('stale') ? 'stale' : certainties.includes('reported') ? 'reported' : 'filed';
}

/** The certainty of one change's figure on a day. */
export function certaintyOn(tariff: Tariff, dated: DatedChange, day: Day): Certainty {
  return day > dueDay(tariff, dated) ? 'stale' : dated.change.basis;
}

/** The weakest certainty of what the charges rest on. */
export function chargesCertainty(tariff: Tariff, charges: readonly Charge[], day: Day): Certainty {
  const found: Certainty[] = [];
  for (const { parts, lapsed } of charges)
    for (const list of [parts, lapsed]) for (const { dated } of list) found.push(certaintyOn(tariff, dated, day));
  return weakest(found);
}

/** The warnings which say that a figure leaves out something that the tariff charges or credits. */
const INCOMPLETE = ['partial', 'weather-not-applied', 'credit-not-applied'];

export function strictRefusal(why: Words): RatebookError {
  return new RatebookError('strict', say`Refused under ${mention('strict')}. ${why}`);
}

interface Use {
  readonly dated: DatedChange;
  /** What it sets, on the days when it is overdue. */
  readonly overdue: Set<string>;
  lastDay: Day;
}

/** Collects the changes that an answer rests on, and gives its certainty and warnings. */
export class Evidence {
  private readonly uses = new Map<DatedChange, Use>();
  private readonly reshaping = new Set<DatedChange>();
  private readonly added = new Map<string, Warning>();

  /** `earlier` is a second view that some of the changes come from, such as one before a correction. */
  constructor(
    private readonly tariff: Tariff,
    private readonly earlier = tariff,
  ) {}

  /** `name` is what the change sets, for messages. */
  use(dated: DatedChange, name: string, day: Day): void {
    const use = getOrCreate(this.uses, dated, () => ({ dated, overdue: new Set<string>(), lastDay: day }));
    if (isOverdue(dated.change, day)) use.overdue.add(name);
    if (day > use.lastDay) use.lastDay = day;
  }

  useCharge({ parts, lapsed, reshapedBy }: Charge, day: Day): void {
    for (const list of [parts, lapsed]) for (const { dated, component } of list) this.use(dated, component, day);
    for (const dated of reshapedBy) this.noteDisplacedBy(dated);
  }

  useCharges(charges: readonly Charge[], day: Day): this {
    for (const charge of charges) this.useCharge(charge, day);
    return this;
  }

  /** Notes a change that gives the answer no figure, but takes one away. It matters if it is only proposed. */
  noteDisplacedBy(dated: DatedChange): void {
    this.reshaping.add(dated);
  }

  warn(code: string, words: Words, field?: string): void {
    const told = said(words);
    this.added.set(told.message, { code, ...told, ...(field !== undefined && { field }) });
  }

  /** Cheap beside `conclude`, which words every warning. */
  get certainty(): Certainty {
    return weakest([...this.uses.values()].map(({ dated, lastDay }) => certaintyOn(this.tariff, dated, lastDay)));
  }

  /** With `strict`, throws unless every change used is filed and approved, and nothing is missing or left out. */
  conclude(strict = false): Assurance {
    const doubts = [...this.stale(), ...this.reported(), ...this.proposed(), ...this.interim(), ...this.gaps()];
    const added = [...this.added.values()];
    const objection = strict && (doubts[0] ?? added.find(({ code }) => INCOMPLETE.includes(code)));
    if (objection) throw strictRefusal(objection.wording ?? objection.message);
    return { certainty: this.certainty, warnings: [...doubts, ...added] };
  }

  /** As `conclude`, for an answer that turns rates into money. It refuses a stale rate unless the view allows one. */
  concludePriced(strict = false): Assurance {
    const assurance = this.conclude(strict);
    if (assurance.certainty !== 'stale' || this.tariff.view.allowStale) return assurance;
    const message = say`${this.whyStale()} Nothing is priced on a stale rate. For an estimate from the last rates on record, add ${mention('allowStale')}.`;
    throw new RatebookError('stale-rate', message, { field: 'allowStale' });
  }

  private stale(): Warning[] {
    if (this.certainty !== 'stale') return [];
    return [{ code: 'stale', ...said(say`${this.whyStale()} What was really charged may be far from this.`) }];
  }

  private whyStale(): Words {
    const overdue = [...this.uses.values()].filter((use) => use.overdue.size > 0);
    if (overdue.length === 0) {
      const { keptTo, currentUntil } = this.tariff.upkeep;
      return say`The book has been kept to ${the.day(keptTo)}, so newer filings were due after ${the.day(currentUntil)}, and none is on record. If nothing has changed, record a filing with no changes, issued on the day that you checked.`;
    }
    const named = (id: string): Term => {
      const { name } = this.tariff.component(id);
      return { ...the.component(id), ...(name !== id && { text: `${name} (${id})` }) };
    };
    // In order, so that the words are the same for every period that has the same things overdue.
    const owed = [...groupBy(overdue, ({ dated }) => dated.change.due ?? '')]
      .sort(([a], [b]) => compareText(a, b))
      .map(([due, uses]) => {
        const ids = [...new Set(uses.flatMap((use) => [...use.overdue]))].sort(compareNames);
        return say`after ${the.day(due)} for ${joinWords(ids.map(named))}`;
      });
    return say`A newer filing was due ${joinWords(owed, '; and ')}, and none is on record.`;
  }

  private reported(): Warning[] {
    const filings = joinDistinct(
      [...this.uses.keys()].filter(({ change }) => change.basis === 'reported').map(filingId),
    );
    if (filings === '') return [];
    return [{ code: 'reported', message: `Quoted by filing ${filings}; the sheet is not on record.` }];
  }

  private proposed(): Warning[] {
    const pending = [...this.uses.keys(), ...this.reshaping].filter(
      ({ commit }) =>
        (this.tariff.countedStanding(commit) ?? this.earlier.countedStanding(commit))?.status !== 'approved',
    );
    if (pending.length === 0) return [];
    return [
      { code: 'proposed', message: `Uses filing ${joinDistinct(pending.map(filingId))}, which is not approved.` },
    ];
  }

  /** The interim filing that a rate is from, or that it was worked from. */
  private interimFiling({ commit, change }: DatedChange): string | undefined {
    const { book, view } = this.tariff;
    if (this.tariff.countedStanding(commit)?.isInterim) return commit.opening.filing;
    return 'moves' in change && change.moves && book.filings.standing(change.moves, view)?.isInterim
      ? change.moves
      : undefined;
  }

  private interim(): Warning[] {
    const filings = joinDistinct(
      [...this.uses.keys(), ...this.reshaping].flatMap((it) => this.interimFiling(it) ?? []),
    );
    if (filings === '') return [];
    return [{ code: 'interim', message: `Uses the interim rates of filing ${filings}, which are subject to refund.` }];
  }

  private gaps(): Warning[] {
    const bySheet = groupBy(
      this.uses.values(),
      ({ dated: { change } }) => `${change.sheet?.revision} ${change.sheet?.number}`,
    );
    return [...bySheet.values()].flatMap((uses) => {
      const sheet = uses[0]?.dated.change.sheet;
      if (!sheet || sheet.revision === 'unknown') return [];
      const last = uses.reduce((day, { lastDay }) => (lastDay > day ? lastDay : day), '');
      const next = revisionAfterGap(this.tariff, sheet.number, sheet.revision, last);
      if (!next) return [];
      const message = say`Sheet ${sheet.number} goes from revision ${sheet.revision} to ${next.revision} (${the.day(next.effective)}), and the revisions between are not on record.`;
      return [{ code: 'missing-revisions', ...said(message) }];
    });
  }
}
