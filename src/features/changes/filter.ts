import { type Kind, KINDS } from '../../../events/filings/kinds';
import { docketKey } from '../../../events/filings/milestone';
import { quoted, RatebookError } from '../../../events/values/error';
import { named, several } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { didYouMean } from '../../../events/values/suggest';
import { Book } from '../../../projections/book';
import { defaultDockets, docketsIn, findDocket } from '../../../projections/dockets/dockets';
import { isPending } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { Evidence } from '../../../projections/timeline/evidence';
import type { Reason } from '../../../projections/timeline/comparison';
import { byFiling } from '../../platform/ledger/book-selector';

type OneOrMore<T> = T | readonly T[];

export class ChangeFilter {
  @Optional(several(oneOf('a kind of change', KINDS), { commas: true }), 'Only changes of these kinds.')
  readonly kind?: OneOrMore<Kind>;
  @Optional(several(named('id'), { commas: true }), 'Only these components or rules, by their exact ids.')
  readonly component?: OneOrMore<string>;
  @Optional(several(named('id')), 'Only what these filings set, restate or let end.')
  readonly filing?: OneOrMore<string>;
  @Optional(several(named('docket')), 'Only the changes of these dockets.') readonly docket?: OneOrMore<string>;
}

const asList = <T extends string>(given: OneOrMore<T> = []): readonly T[] =>
  typeof given === 'string' ? [given] : given;

function ruleIds({ timeline }: Book): string[] {
  const rules = [null, ...timeline.classes.keys()].flatMap((code) => timeline.ruleSeries(code));
  return rules.flatMap((series) => series.all(() => true).map(({ change }) => change.id ?? change.rule));
}

/** A name that the book has never had is a mistake, and must not be answered with "no changes". */
function checkKnown(
  book: Book,
  field: 'component' | 'filing' | 'docket',
  typed: readonly string[],
  known: Set<string>,
): void {
  const unknown = typed.find((each) => !known.has(each));
  if (unknown === undefined) return;
  const message = `${book.id} has no ${field} ${quoted(unknown)}.${didYouMean(unknown, known)}`;
  throw new RatebookError(`unknown-${field}`, message, { field });
}

/** Whether a change meets every filter that is given. */
export function changeFilter(
  tariff: Tariff,
  filter: ChangeFilter,
  evidence: Evidence,
): (change: Reason & { rule?: object }) => boolean {
  const { book, view } = tariff;
  const [kinds, components] = [asList(filter.kind), asList(filter.component)];
  const [filings, dockets] = [asList(filter.filing), asList(filter.docket)];
  // Finding the ids indexes every class, which a question about one need not wait for.
  const ofRates = new Set(components.length > 0 ? book.timeline.everyComponent().map(([id]) => id) : []);
  if (components.length > 0) checkKnown(book, 'component', components, new Set([...ofRates, ...ruleIds(book)]));
  checkKnown(book, 'filing', filings, new Set(byFiling('').namesIn(book)));

  const wanted = dockets.map((typed) => docketKey(findDocket(book, typed)));
  const isAmong = (own: readonly string[]): boolean =>
    wanted.length === 0 || own.some((it) => wanted.includes(docketKey(it)));
  const chosen = book.filings
    .standings(view)
    .filter(
      ({ version }) =>
        (filings.length === 0 || filings.includes(version.opening.filing)) && isAmong(docketsIn(version)),
    );
  for (const { counts, status, version } of filings.length + dockets.length > 0 ? chosen : []) {
    const message = `Filing ${version.opening.filing} is ${status}, so its changes are not listed.`;
    if (!counts) evidence.warn('not-counted', message, isPending(status) ? 'includeProposed' : undefined);
  }
  const byDefault = new Map(chosen.map(({ version }) => [version.opening.filing, isAmong(defaultDockets(version))]));
  return ({ kind, component, filing, docket, rule }) =>
    (docket === undefined ? byDefault.get(filing) === true : byDefault.has(filing) && isAmong([docket])) &&
    (kinds.length === 0 || kinds.includes(kind)) &&
    // An account often has the id of the component that amortizes it, and the id then means the component.
    (components.length === 0 || (components.includes(component) && !(rule && ofRates.has(component))));
}
