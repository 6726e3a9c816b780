import type { Options } from '../../../events/filings/change';
import { addDays, type Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import type { Figure } from '../../../events/values/figure';
import { fixedDefaults } from '../../../projections/catalog/classes';
import { SUMS } from '../../../projections/catalog/sums';
import type { Standing } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { isBilled, type Part } from '../../../projections/timeline/charges';
import {
  compareBlocks,
  compareRanges,
  type Comparison,
  type Move,
  type Reason,
} from '../../../projections/timeline/comparison';
import { type Certainty, certaintyOn, weakest } from '../../../projections/timeline/evidence';
import type { SpanQuestion } from '../../../projections/timeline/history';
import { mixesThatMove } from '../../../projections/timeline/moving';
import { optionScenarios } from '../../../projections/timeline/scenarios';
import type { DatedChange } from '../../../projections/timeline/series';
import { ClassTurns, type Turn } from '../../../projections/timeline/turns';
import { findSums } from '../../pricing/comparison/parts';
import type { ComponentChange } from './change';

// What is here looks at no rate, so it serves every class that shares the timeline.

/** A component that may move, in one block or in several. */
export interface Listing {
  /** The change as it is listed, but for its class, block and figures. */
  readonly blank: ComponentChange;
  readonly move: Move;
  /** Only where the component depends on an option. Several mixes of options may give one change in the same place. */
  readonly place: string | undefined;
  /** Set once a class has listed it, and the answer rests on its figures. */
  isUsed: boolean;
}

export interface ListedBlock {
  readonly comparison: Comparison;
  readonly turn: Turn;
  /** Whether it holds with the question's options, rather than only with others. Only then has `turn` every charge. */
  readonly isChosen: boolean;
  /** Only where the charge's bounds move: those of both days. */
  readonly bounds: readonly (Figure | null)[] | undefined;
  readonly listings: readonly Listing[];
}

/**
 * Where a printed sum gives way to its parts, or the parts to a sum, the margin and the cost of gas only seem to start
 * or end. They and the sum cannot be split. An adjustment has a term of its own, so it really does start or end.
 */
export function unsplitComponents(tariff: Tariff, moves: readonly Move[]): string[] {
  if (!moves.some(({ component }) => SUMS.has(component))) return [];
  const adding = moves.filter(({ within }) => within === undefined);
  return [...findSums(tariff, adding)].flatMap(([sum, items]) => {
    const covered = items.map(({ component }) => component);
    return items.length > 0
      ? [sum.component, ...covered.filter((it) => tariff.component(it).role !== 'adjustment')]
      : [];
  });
}

function joinConditions(...changes: (DatedChange | undefined)[]): Options | null {
  let when: Options | null = null;
  for (const dated of changes) if (dated?.conditions) when = Object.assign(when ?? {}, dated.change.when);
  return when;
}

function blankChange(tariff: Tariff, comparison: Comparison, move: Move, isUnsplit: boolean): ComponentChange {
  const { on, charge, before: earlier, after: later } = comparison;
  const { component, how, kind, filing, sheet, source } = move.reason;
  const certainties = (day: Day, part: Part | null, all: readonly Part[] = []): Certainty[] =>
    // What cannot be split is no surer than the weakest part of its charge.
    (isUnsplit ? all : [part]).map((it) => (it ? certaintyOn(tariff, it.dated, day) : 'filed'));
  return {
    on,
    class: null,
    charge,
    per: (later && isBilled(later) ? later : earlier)?.per ?? null,
    block: 0,
    when: joinConditions(earlier?.blocksFrom, later?.blocksFrom, move.before?.dated, move.after?.dated),
    component,
    within: move.within ?? null,
    how,
    kind,
    before: null,
    after: null,
    change: '0',
    filing,
    sheet,
    source,
    certainty: weakest([
      ...certainties(addDays(on, -1), move.before, earlier?.parts),
      ...certainties(on, move.after, later?.parts),
    ]),
    status: (tariff.standing(filing) as Standing).status,
  };
}

/** Day by day, every cause and included part of the class's history, and then those of each of its alternatives. */
export function listClass(tariff: Tariff, span: SpanQuestion, isWanted: (reason: Reason) => boolean): ListedBlock[] {
  const { code, from, to, options = {} } = span;
  const turns = new ClassTurns(tariff, code, options);
  const conditional = turns.findConditional();
  const listed: ListedBlock[] = [];

  const listMoves = (comparison: Comparison, isChosen: boolean): Listing[] => {
    const { on, charge, moves, usage } = comparison;
    const isConditional = ({ component }: Move): boolean => conditional.get(charge)?.has(component) === true;
    const unsplit = unsplitComponents(tariff, moves);
    const wanted = moves.filter((move) => (isChosen || isConditional(move)) && isWanted(move.reason));
    return wanted.map((move) => {
      const { component, within } = move;
      const isUnsplit = within === undefined && unsplit.includes(component);
      const blank = blankChange(tariff, comparison, move, isUnsplit);
      if (usage ?? isUnsplit) Object.assign(blank, usage && { usage }, isUnsplit && { unsplit: true });
      const place = isConditional(move) && [on, charge, usage?.upTo, canonicalJson(blank.when), component, within];
      return { blank, move, place: place ? place.join() : undefined, isUsed: false };
    });
  };

  const listTurn = (turn: Turn, isChosen: boolean): void => {
    const blocks = compareBlocks(tariff, turn);
    const ranges = blocks.some(({ upTo }) => upTo) ? compareRanges(tariff, turn) : [];
    const byBlock = blocks.filter(({ charge }) => !ranges.some((range) => range.charge === charge));
    for (const comparison of [...byBlock, ...ranges]) {
      const { charge, moves, usage } = comparison;
      const bounds = usage && ranges.filter((each) => each.charge === charge).map((each) => each.usage.upTo);
      const last = listed.at(-1);
      const listings = !usage && last?.comparison.moves === moves ? last.listings : listMoves(comparison, isChosen);
      listed.push({ comparison, turn, isChosen, bounds, listings });
    }
  };

  const fixed = fixedDefaults(tariff.book, code);
  const alternatives = [...turns.charges].flatMap(([charge, timeline]) => {
    const scenarios = optionScenarios(tariff, timeline);
    // The first mix sets no option, so it is the chosen one unless the question sets some.
    const mixes = Object.keys(options).length > 0 ? scenarios : scenarios.slice(1);
    return scenarios.length > 1 ? { charge, mixesOn: mixesThatMove(timeline, mixes, [tariff], fixed) } : [];
  });
  for (const turn of turns.between(from, to)) {
    listTurn(turn, true);
    for (const { charge, mixesOn } of alternatives)
      for (const mix of mixesOn(turn.day)) listTurn(turns.on(turn.day, [charge], mix), false);
  }
  return listed;
}
