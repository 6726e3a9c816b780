import { dateInWords } from '../../../../events/values/text';
import type { Day } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { decimalsOf, Exact, type Figure, toFigure } from '../../../../events/values/figure';
import type { Unit } from '../../../../events/values/units';
import { UNITEMIZED } from '../../../../projections/catalog/sums';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { boundsOf, inBlockOrder } from '../blocks';
import { DRAFT_LIMITS } from '../limits';
import type { Precedent } from '../precedent';
import { type Place, type Provenance, type RateRow, type RowCell, type Subject, Unreadable } from '../reading';
import { isFixed } from '../units';

export interface DraftPart {
  readonly component: string;
  readonly within?: string;
  /** One a block. */
  readonly figures: readonly Figure[];
  /** One a block. */
  readonly places: readonly Place[];
  readonly terms: Provenance;
  /** The filing whose lifetime for the component is carried on. */
  readonly after?: string;
}

/** A charge's rate under one `when` and in one season, with all its blocks. */
export interface DraftRate extends Subject {
  readonly months?: readonly number[];
  readonly bounds: readonly Figure[];
  readonly blocksPer?: 'day';
  readonly parts: readonly DraftPart[];
  readonly totals: readonly (Figure | undefined)[];
  readonly places: readonly Place[];
}

export function zeroLike(figure: Figure): Figure {
  return toFigure(new Exact(0), decimalsOf(figure));
}

/** Puts the rows of one class's charge together, block by block. */
export function ratesOf(rows: readonly RateRow[], precedent: Precedent, day: Day, unit: Unit): DraftRate[] {
  const [{ per, effective }] = rows as [RateRow];
  const odd = rows.find((row) => row.per !== per || row.effective !== effective);
  if (odd) throw new Unreadable(`Its rows differ in their ${odd.per === per ? 'effective date' : 'unit'}.`, odd.place);
  const alike = groupBy(rows, ({ when, months }) => canonicalJson([when ?? {}, months ?? []]));
  if (alike.size > DRAFT_LIMITS.ratesOfCharge)
    throw new Unreadable(`It has over ${DRAFT_LIMITS.ratesOfCharge} alternatives and seasons, which is the limit.`);
  return [...alike.values()].map((each) => rateOf(inBlockOrder(each), precedent, effective ?? day, unit));
}

function rateOf(rows: readonly RateRow[], precedent: Precedent, day: Day, unit: Unit): DraftRate {
  const [{ code, charge, per, when, months, effective, place }] = rows as [RateRow];
  const other = rows.find(({ demandIn = unit }) => demandIn !== unit)?.demandIn;
  if (other) throw new Unreadable(`It is priced per ${other} of demand, and the book's unit is ${unit}.`, place);
  const recorded = precedent.chargeOn(code, charge, day, when);
  const labels = rows.map(({ block }) => block);
  const numberedOnly = labels.every(({ number, ...rest }) => number && Object.values(rest).every((it) => !it));
  const known = numberedOnly && rows.length > 1 && recorded?.blocks.length === rows.length ? recorded.blocks : [];
  const bounds = boundsOf(
    labels.map((label, index) => ({ ...label, ...(known[index] && { upTo: known[index].upTo }) })),
    per,
    unit,
  );
  if (typeof bounds === 'string') throw new Unreadable(bounds, place);
  if (bounds.length > 0 && isFixed(per)) {
    throw new Unreadable(`A charge per ${per} cannot have blocks.`, place);
  }

  const whole = precedent.onlyComponent(code, charge) ?? ((recorded?.parts.length ?? 0) > 1 ? UNITEMIZED : 'base');
  const cells = rows.map(({ cells: given, total, place: at }): readonly RowCell[] => {
    if (given.length > 0) return given;
    if (total === undefined) throw new Unreadable('The row has no figure.', at);
    return [{ component: whole, figure: total }];
  });
  const parts = [...groupBy(cells.flat(), ({ component }) => component).values()].map((ofComponent): DraftPart => {
    const [{ component, within, figure, terms: own, sheet, like }] = ofComponent as [RowCell];
    if (
      ofComponent.some((cell) => cell.within !== within || canonicalJson(cell.terms ?? {}) !== canonicalJson(own ?? {}))
    ) {
      throw new Unreadable(`The blocks give ${component} different sources.`, place);
    }
    const gap = rows.find(
      ({ total }, block) => total === undefined && !cells[block]?.some((cell) => cell.component === component),
    );
    if (gap)
      throw new Unreadable(`The block has no ${component}, as the others have. Give a figure, or a total.`, gap.place);
    const figures = cells.map((row) => row.find((cell) => cell.component === component)?.figure ?? zeroLike(figure));
    const places = rows.map(
      (row, block) => cells[block]?.find((cell) => cell.component === component)?.place ?? row.place,
    );
    const stated = {
      ...rows.find(({ terms }) => terms.sheet)?.terms,
      ...rows[0]?.terms,
      ...(sheet && { sheet }),
      ...own,
    };
    const { after, ...usual } = precedent.renewal(
      code,
      charge,
      like && !precedent.hasComponent(component) ? like : component,
      day,
    );
    const isDated = own !== undefined || (stated.until ?? stated.due) !== undefined;
    const terms: Provenance = { ...(isDated ? { kind: usual.kind } : usual), ...stated };
    const passed = (['until', 'due'] as const).find((key) => (terms[key] ?? day) < day);
    if (passed) {
      const reason = `${component} has ${passed} ${terms[passed] ?? ''}, before the rate starts on ${dateInWords(day)}. Renew the date.`;
      throw new Unreadable(reason, place);
    }
    return { component, within, figures, places, terms, after: isDated ? undefined : after };
  });
  const totals = rows.map(({ total }) => total);
  const isDaily =
    labels.some((label) => label.isDaily) || (known.length > 0 && recorded?.blocksFrom?.change['blocks-per'] === 'day');
  const blocksPer = isDaily && bounds.length > 0 ? 'day' : undefined;
  return {
    code,
    charge,
    per,
    when,
    months,
    effective,
    bounds,
    blocksPer,
    parts,
    totals,
    places: rows.map((row) => row.place),
  };
}
