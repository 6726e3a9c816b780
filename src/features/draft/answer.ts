import type { Filing } from '../../../events/filings/filing';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Composition } from './filing/compose';
import { changesOf } from './filing/write-yaml';
import { describePlaces, lineOf, type Place, type SourceLine, type Unread } from './reading';

/** Where in `source` something stands. */
export interface DraftPlace {
  readonly line: number | null;
  readonly page: number | null;
}

/** Something that could not be read, or doesn't add up. */
export interface DraftProblem extends DraftPlace {
  readonly class: string | null;
  readonly charge: string | null;
  /** Such as `line 12` or `page 3`. */
  readonly place: string | null;
  readonly reason: string;
  /** The input that would settle it. */
  readonly field?: string;
}

export interface DraftFigure extends DraftPlace {
  /** The keys that lead to it in the filing's `data`. */
  readonly path: readonly (string | number)[];
  readonly class: string;
  /** Of a rule, its id. */
  readonly charge: string;
  /** Null for a printed total, and for a rule. */
  readonly component: string | null;
  /** From 1. Null where one figure is for all the blocks. */
  readonly block: number | null;
  readonly figure: Figure;
}

export interface DraftedFiling {
  readonly filing: string;
  readonly effective: Day;
  /** A name for its file. */
  readonly name: string;
  /** The filing file, in YAML. */
  readonly text: string;
  /** The same, as data. As JSON it is a filing file too. Null if a problem makes it no filing at all. */
  readonly data: Filing | null;
  readonly figures: readonly DraftFigure[];
}

/** The heading and `text` are those of the last of `filings`. */
export interface Draft {
  readonly book: string;
  readonly filing: string;
  readonly title: string;
  readonly issued: Day;
  readonly effective: Day;
  readonly classes: readonly string[];
  /** The filing file, in YAML. Where nothing could be drafted, it is only a comment. */
  readonly text: string;
  readonly problems: readonly DraftProblem[];
  /** What the reviewer should know, though nothing is wrong. */
  readonly notes: readonly string[];
  /** One for each effective date of a history, the earliest first. */
  readonly filings: readonly DraftedFiling[];
  readonly source: readonly SourceLine[];
  /** The titles of a table's columns. */
  readonly columns: readonly string[] | null;
}

function placeOf(place: Place | undefined): DraftPlace {
  return { line: place ? lineOf(place) : null, page: place?.unit === 'page' ? place.number : null };
}

export function problemOf({ code, charge, place, reason }: Unread): DraftProblem {
  return {
    class: code ?? null,
    charge: charge ?? null,
    place: place ? describePlaces([place]) : null,
    ...placeOf(place),
    reason,
  };
}

/** Every figure of a draft, in the order of its file. */
export function figuresOf({ entries, rules, printed }: Composition): DraftFigure[] {
  const changes = changesOf(entries);
  const each = (
    about: Pick<DraftFigure, 'path' | 'class' | 'charge' | 'component'>,
    figures: readonly Figure[],
    places: readonly Place[],
  ): DraftFigure[] =>
    figures.map((figure, at) => ({
      ...about,
      ...(figures.length > 1 ? { path: [...about.path, at], block: at + 1 } : { block: null }),
      figure,
      ...placeOf(places[at]),
    }));
  const ofRates = changes.flatMap((alike, index) =>
    alike.flatMap(({ code, change, values }) =>
      [...values].flatMap(([component, { figures, places }]) => {
        const path = [
          'changes',
          index,
          ...(change.component === undefined ? ['restates', code, component] : ['rates', code]),
        ];
        return each(
          { path, class: code, charge: change.charge, component },
          new Set(figures).size > 1 ? figures : figures.slice(0, 1),
          places,
        );
      }),
    ),
  );
  const ofRules = rules.flatMap(({ code, rule, id = rule, with: parameters, place }, index) =>
    Object.entries(parameters).flatMap(([key, figure]) =>
      ['percent', 'amount'].includes(key)
        ? each(
            { path: ['changes', changes.length + index, 'with', key], class: code, charge: id, component: null },
            [String(figure)],
            [place],
          )
        : [],
    ),
  );
  const ofTotals = printed.flatMap(({ class: code, charge, total, places }, index) =>
    each({ path: ['printed', index, 'total'], class: code, charge, component: null }, [total].flat(), places),
  );
  return [...ofRates, ...ofRules, ...ofTotals];
}
