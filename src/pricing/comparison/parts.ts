import type { Kind } from '../../../events/filings/kinds';
import { addFigures, type Figure, UNKNOWN } from '../../../events/values/figure';
import { SUMS } from '../../../projections/catalog/sums';
import type { Tariff } from '../../../projections/tariff';
import type { Cause } from '../../../projections/timeline/rate-changes';
import type { Source } from '../../../projections/timeline/source';

/** One step from the figure before to the figure after. The steps add up exactly to the whole change. */
export interface ChangePart {
  /** Null for `rounding`. */
  readonly component: string | null;
  readonly name: string;
  /** Null where the part cannot be traced to one kind. */
  readonly kind: Kind | null;
  readonly filing: string | null;
  readonly sheet: Source['sheet'];
  readonly change: Figure;
  /** Why the part cannot be split by component; null where it is one component's own change. */
  readonly unsplit: 'unitemized' | 'unknown' | 'rounding' | null;
  /** The components on the other side of an `unitemized` sum. */
  readonly covers: readonly string[];
}

export type ComponentMove = Omit<Cause, 'how' | 'source'>;

function componentPart(tariff: Tariff, { component, kind, filing, sheet, change }: ComponentMove): ChangePart {
  const unsplit = change === UNKNOWN ? 'unknown' : null;
  return { component, name: tariff.component(component).name, kind, filing, sheet, change, unsplit, covers: [] };
}

/** A sum against its items is one net part: taken singly, every item would look new and the sum withdrawn. */
function netted(tariff: Tariff, sum: ComponentMove, items: readonly ComponentMove[]): ChangePart {
  const change = addFigures([sum, ...items].map((each) => each.change));
  const part = {
    ...componentPart(tariff, sum),
    change,
    unsplit: change === UNKNOWN ? 'unknown' : 'unitemized',
  } as const;
  if (items.length === 0) return part;
  const later = sum.after === null ? items : [sum];
  const [filing = null, another] = new Set(later.map((each) => each.filing));
  const covers = items.map(({ component }) => component);
  return { ...part, kind: null, filing: another === undefined ? filing : null, sheet: null, covers };
}

/** Each printed sum among the moves, with the items that it takes the place of or gives way to. */
export function findSums<Move extends { component: string; before: unknown; after: unknown }>(
  tariff: Tariff,
  moves: readonly Move[],
): Map<Move, Move[]> {
  let rest = moves;
  const sums = new Map<Move, Move[]>();
  for (const [name, role] of SUMS) {
    const sum = rest.find(({ component }) => component === name);
    if (!sum) continue;
    const items = rest.filter(
      ({ component, before, after }) =>
        ((sum.after === null && before === null) || (sum.before === null && after === null)) &&
        (role === undefined || tariff.component(component).role === role),
    );
    rest = rest.filter((each) => each !== sum && !items.includes(each));
    sums.set(sum, items);
  }
  return sums;
}

export function changeParts(tariff: Tariff, moves: readonly ComponentMove[]): ChangePart[] {
  const sums = [...findSums(tariff, moves)];
  const summed = sums.flat(2);
  const rest = moves.filter((move) => !summed.includes(move));
  return [
    ...rest.map((each) => componentPart(tariff, each)),
    ...sums.map(([sum, items]) => netted(tariff, sum, items)),
  ];
}
