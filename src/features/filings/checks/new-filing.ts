import { componentValues, isRuleChange, pathToValue } from '../../../../events/filings/change-values';
import type { Filing } from '../../../../events/filings/filing';
import { fault, type KeyFault } from '../../../../events/values/forms/form';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the, type Words } from '../../../../events/values/wording';
import { looseCode } from '../../../../projections/catalog/classes';
import type { Tariff } from '../../../../projections/tariff';
import { type DatedChange, filingId } from '../../../../projections/timeline/series';
import { byFiling } from '../../../platform/ledger/book-selector';
import { changedMeasures } from './measures';

function whyNotReplace({ book, view }: Tariff, { filing, issued }: Filing, replaces: string): Words | undefined {
  const earlier = book.filings.standing(replaces, view);
  if (!earlier) return `${book.id} has no filing ${replaces}.${didYouMean(replaces, byFiling(replaces).namesIn(book))}`;
  if (earlier.status === 'approved' && !earlier.decisions.at(-1)?.decision.interim)
    return `Filing ${replaces} is approved, and only a proposal or interim rates can be replaced.`;
  const then = earlier.version.opening.issued;
  if (then > issued) return say`Filing ${replaces} was issued later than this one, on ${the.day(then)}.`;
  const seen = new Set<string>();
  for (let id: string | undefined = replaces; id !== undefined && !seen.has(id);) {
    if (id === filing) return 'A filing cannot replace itself, or one that replaces it.';
    seen.add(id);
    id = book.filings.standing(id, view)?.version.opening.replaces;
  }
  return undefined;
}

/** Changes with no `when` to a component that earlier filings set only with one: the old value would go on applying. */
function* missingConditions(before: Tariff, after: Tariff, { filing, issued, changes }: Filing): Iterable<KeyFault> {
  const stands = (it: DatedChange): boolean =>
    before.counts(it) || (it.commit.opening.issued < issued && after.counts(it));
  for (const [index, change] of changes.entries()) {
    if (isRuleChange(change) || change.when) continue;
    for (const { code, component } of componentValues(change)) {
      const series = after.book.timeline.classes.get(code)?.charges.get(change.charge)?.components.get(component);
      const scopes = [...(series?.scopes.values() ?? [])].map(({ items }) => items);
      const other = scopes
        .flatMap((items) => (items[0]?.change.when ? items : []))
        .find((it) => filingId(it) !== filing && stands(it));
      if (!other || scopes.some((items) => !items[0]?.change.when && items.some(stands))) continue;
      const when = Object.entries(other.change.when ?? {}).map((condition) => condition.join(': '));
      const reason = say`Other filings set ${the.component(component)} of ${code} ${the.id(change.charge)} only with a ${the.key('when')}, such as { ${when.join(', ')} } in ${filingId(other)}. This change needs one too.`;
      yield fault(reason, 'changes', index, ...pathToValue(change, code, component));
    }
  }
}

/** What is checked only as a filing is recorded. `before` sees the book as it is, and `after` with the new filings. */
export function* faultsInNewFiling(before: Tariff, after: Tariff, filing: Filing): Iterable<KeyFault> {
  const { replaces, currency, classes } = filing;
  const objection = replaces && whyNotReplace(after, filing, replaces);
  if (objection) yield fault(objection, 'replaces');
  // A correction may respell a class that only its own earlier version had.
  const known = before.classCodes().filter((code) => after.classCodes().includes(code));
  for (const code of Object.keys(classes).filter((it) => !known.includes(it))) {
    // A question could mean either spelling.
    const twin = known.find((each) => looseCode(each) === looseCode(code));
    if (twin) yield fault(`The book has this class as ${twin}. Use that code.`, 'classes', code);
  }
  if (currency && !Intl.supportedValuesOf('currency').includes(currency))
    yield fault(`${currency} is no ISO code of a currency, such as USD or CAD.`, 'currency');
  yield* changedMeasures(before, after, filing);
  yield* missingConditions(before, after, filing);
}
