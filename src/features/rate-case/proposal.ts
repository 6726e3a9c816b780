import { Document, isScalar, visit } from 'yaml';
import { FILING_FORMAT, type Kind, KINDS } from '../../../events/filings/kinds';
import { type Day, lastDayOfYearFrom } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { type Figure, toFigure } from '../../../events/values/figure';
import { shownAs } from '../../../events/values/forms/inputs';
import { count, id, isoDay, label, oneOf, text } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { revisionsOf } from '../../../projections/catalog/sheets';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn } from '../../../projections/timeline/charges';
import type { Evidence } from '../../../projections/timeline/evidence';
import type { FilingText } from '../filings';
import { type AllocatedRate, grossUp } from './spread';
import { boundsOf } from './volumes';
import { readUnrecorded, withUnrecorded } from './what-if';

export class ProposalTerms {
  @Required(label, "The new filing's id.") readonly filing!: string;
  @Required(shownAs('name', id), 'The component that the rates set.') readonly component!: string;
  @Required(shownAs('number', label), 'The sheet that will print them.') readonly sheet!: string;
  @Optional(count(0), 'Its revision. By default, the next.') readonly revision?: number;
  @Optional(text, "The filing's title.") readonly title?: string;
  @Optional(oneOf('a kind', KINDS), 'By default, deferral-amortization.') readonly kind?: Kind;
  @Optional(isoDay, "The rates' first day. By default, the day of the allocation.") readonly effective?: Day;
  @Optional(isoDay, 'When it is filed. By default today, or its first day if earlier.') readonly issued?: Day;
  @Optional(isoDay, 'Their last day. By default a year on, and none for a general rate case.') readonly until?: Day;
}

interface Context {
  readonly tariff: Tariff;
  readonly evidence: Evidence;
  readonly today: Day;
  /** Each class's charge that takes the new rate. */
  readonly carriers: ReadonlyMap<string, Charge>;
}

interface Allocated {
  readonly on: Day;
  readonly method: string;
  readonly amount: Figure;
  readonly revenueSensitive: Figure;
  readonly grossedUp: Figure;
  readonly rates: readonly AllocatedRate[];
}

function nextRevision(tariff: Tariff, sheet: string): number | 'unknown' {
  const last = revisionsOf(tariff.seenAs({ includeProposed: true }), sheet).map(({ revision }) => revision);
  return last.at(-1) === 'unknown' ? 'unknown' : Math.max(-1, ...last.filter((each) => each !== 'unknown')) + 1;
}

/** A change sets a component and never adds to it, and its list of rates means nothing under other blocks. */
function checkCanSet({ tariff, evidence, carriers }: Context, component: string, effective: Day): void {
  const replaced: string[] = [];
  for (const [code, carrier] of carriers) {
    const then = chargeOn(tariff, code, carrier.charge, effective, {});
    if (then && boundsOf(then) !== boundsOf(carrier)) {
      throw badField('effective', `Class ${code} has other blocks on ${effective}. Allocate on that day instead.`);
    }
    if ([...(then?.parts ?? []), ...(then?.inner ?? [])].some((it) => it.component === component)) replaced.push(code);
  }
  if (replaced.length === 0) return;
  const message = `The new rates take the place of ${component} as it stands on ${effective}, for class ${replaced.join(', ')}.`;
  if (tariff.component(component).role !== 'adjustment')
    throw badField(
      'component',
      `${component} is a margin or gas cost in force, and the new rates would replace it, not add to it. Name a new component.`,
    );
  evidence.warn('replaces', message);
}

function toYaml(filing: object, comment: string): string {
  const document = new Document(filing, { schema: 'failsafe', aliasDuplicateObjects: false });
  document.commentBefore = ` ${comment}`;
  visit(document, {
    Seq(_, node) {
      node.flow = node.items.every(isScalar);
    },
    Scalar(_, node) {
      if (/^(~|null)$/.test(String(node.value))) node.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 120 });
}

/** The allocation as a proposed filing that `record` takes as it is. A passing rate comes with its deferral account. */
export function writeProposal(context: Context, allocated: Allocated, terms: ProposalTerms): FilingText {
  const { tariff, today, carriers } = context;
  const { on, method, amount, revenueSensitive, grossedUp, rates } = allocated;
  const { filing, component, sheet: number, title = `Rates for ${component}`, kind = 'deferral-amortization' } = terms;
  const { effective = on, issued = today < effective ? today : effective } = terms;
  const isLasting = kind === 'general-rate-case';
  const until = terms.until ?? (isLasting ? undefined : lastDayOfYearFrom(effective));
  if (until !== undefined && until < effective)
    throw badField('until', say`${mention('until')} (${until}) is before ${effective}.`);
  if (tariff.book.filings.standing(filing, { position: tariff.view.position })) {
    throw badField('filing', `${tariff.book.id} already has a filing ${filing}. Give the proposal an id of its own.`);
  }
  checkCanSet(context, component, effective);

  const revision = terms.revision ?? nextRevision(tariff, number);
  const sheet = { number, revision: String(revision) };
  const byClass = [...groupBy(rates, (rate) => rate.class)];
  const changes = [...groupBy(byClass, ([code]) => carriers.get(code)?.charge)].map(([charge, classes]) => {
    const values = classes.map(([code, blocks]): [string, Figure | Figure[]] => {
      const figures = blocks.map(({ rate }) => rate);
      return [code, new Set(figures).size === 1 ? (figures[0] as Figure) : figures];
    });
    return { kind, sheet, charge, component, until, rates: new Map(values) };
  });
  const account = {
    name: title,
    component,
    balance: amount,
    'term-months': until === lastDayOfYearFrom(effective) ? '12' : undefined,
    'gross-up': toFigure(grossUp('1', revenueSensitive), 10),
  };
  const content = {
    ...{ format: String(FILING_FORMAT), book: tariff.book.id, filing, title, issued, effective, status: 'proposed' },
    components: tariff.book.catalog.components.has(component)
      ? undefined
      : { [component]: { name: title, role: isLasting ? 'margin' : 'adjustment' } },
    changes: isLasting ? changes : [...changes, { kind, sheet, rule: 'account', id: component, with: account }],
  };
  const comment = `${amount} a year, grossed up by ${revenueSensitive}% to ${grossedUp}, and allocated by ${method} on ${on}.`;
  const written = { name: `${filing}.yaml`, text: toYaml(content, comment) };
  withUnrecorded(tariff, readUnrecorded(written));
  return written;
}
