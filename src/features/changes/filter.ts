import { type Kind, KINDS } from '../../../events/filings/kinds';
import { quoted, RatebookError } from '../../../events/values/error';
import { named, several } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { didYouMean } from '../../../events/values/suggest';
import { Book } from '../../../projections/book';
import { isPending } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { Evidence } from '../../../projections/timeline/evidence';
import type { Cause } from '../../../projections/timeline/rate-changes';

type OneOrMore<T> = T | readonly T[];

export class ChangeFilter {
  @Optional(several(oneOf('a kind of change', KINDS), { commas: true }), 'Only changes of these kinds.')
  readonly kind?: OneOrMore<Kind>;
  @Optional(several(named('id'), { commas: true }), 'Only these components or rules, by their exact ids.')
  readonly component?: OneOrMore<string>;
  @Optional(several(named('id')), 'Only what these filings set, restate or let end.')
  readonly filing?: OneOrMore<string>;
  @Optional(several(named('docket')), 'Only the filings of these dockets.') readonly docket?: OneOrMore<string>;
}

const asList = <T extends string>(given: OneOrMore<T> = []): readonly T[] =>
  typeof given === 'string' ? [given] : given;

/** `UG 388`, `ug-388` and `UG388` are one docket. */
const looseDocket = (docket: string): string => docket.toUpperCase().replace(/[\s_-]+/g, '');

function componentIds({ timeline }: Book): Set<string> {
  const charges = [...timeline.classes.values()].flatMap((each) => [...each.charges.values()]);
  const rules = [timeline.bookRules, ...[...timeline.classes.values()].map((each) => each.rules)];
  const byId = [...charges.map(({ components }) => components), ...rules.flatMap((each) => [...each.values()])];
  return new Set(byId.flatMap((each) => [...each.keys()]));
}

/** A name that the book has never had is a mistake, and must not be answered with "no changes". */
function checkKnown(
  book: Book,
  field: string,
  typed: readonly string[],
  known: Set<string>,
  loose = (name: string): string => name,
): void {
  const keys = new Set([...known].map(loose));
  const unknown = typed.find((each) => !keys.has(loose(each)));
  if (unknown === undefined) return;
  const message = `${book.id} has no ${field} ${quoted(unknown)}.${didYouMean(unknown, known)}`;
  throw new RatebookError(`unknown-${field}`, message, { field });
}

/** Whether a change meets every filter that is given. */
export function changeFilter(tariff: Tariff, filter: ChangeFilter, evidence: Evidence): (change: Cause) => boolean {
  const { book, view } = tariff;
  const [kinds, components] = [asList(filter.kind), asList(filter.component)];
  const [filings, dockets] = [asList(filter.filing), asList(filter.docket)];
  const openings = book.filings
    .standings({ position: book.head.position })
    .flatMap(({ versions }) => versions.map(({ opening }) => opening));
  checkKnown(book, 'component', components, componentIds(book));
  checkKnown(book, 'filing', filings, new Set(openings.map(({ filing }) => filing)));
  checkKnown(book, 'docket', dockets, new Set(openings.flatMap((each) => each.dockets)), looseDocket);

  const wanted = dockets.map(looseDocket);
  const chosen = book.filings
    .standings(view)
    .filter(
      ({ version: { opening } }) =>
        (filings.length === 0 || filings.includes(opening.filing)) &&
        (wanted.length === 0 || opening.dockets.some((docket) => wanted.includes(looseDocket(docket)))),
    );
  for (const { counts, status, version } of filings.length + dockets.length > 0 ? chosen : []) {
    const message = `Filing ${version.opening.filing} is ${status}, so its changes are not listed.`;
    if (!counts) evidence.warn('not-counted', message, isPending(status) ? 'includeProposed' : undefined);
  }
  const ids = new Set(chosen.map(({ version }) => version.opening.filing));
  return ({ kind, component, filing }) =>
    ids.has(filing) &&
    (kinds.length === 0 || kinds.includes(kind)) &&
    (components.length === 0 || components.includes(component));
}
