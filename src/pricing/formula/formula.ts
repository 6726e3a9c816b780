import type { RatebookError } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import type { BillLine } from '../line';
import type { Rates, Run } from '../runs';
import type { Fraction } from './fraction';

// A bill's arithmetic as data. Mechanisms build formulas, and two evaluators that know no mechanism run them:
// `Evaluation` in decimal.js, and `compile` for many bills. A formula names no date or rate, so many periods share one.

/** The quantities that a bill is priced with, by their fields. */
export type Quantities = Readonly<Record<string, unknown>>;

/** The days past `after`, up to `last`. Both are day numbers. */
export interface Span {
  readonly after: Formula;
  readonly last: Formula;
}

/** The run that a loop has reached. `position` says which. */
export interface RunInLoop extends Span {
  readonly position: Formula;
  readonly rates: Rates;
}

/** What a line's description can ask while the line is evaluated. */
export interface Reading {
  value(formula: Formula): Fraction;
  run(run: RunInLoop): Run;
}

/** A figure of some days that adds up day by day, such as degree days. Equal names must give equal figures. */
export interface DailyFigure {
  readonly name: string;
  between(after: number, last: number, quantities: Quantities): { readonly times: Figure; readonly over: number };
}

export type Arithmetic = 'plus' | 'minus' | 'times' | 'over' | 'least' | 'greatest';

export type FormulaNode =
  | { readonly op: 'variable' }
  | { readonly op: 'figure'; readonly figure: Figure }
  | { readonly op: 'input'; readonly field: string; readonly lacking: () => RatebookError }
  | { readonly op: Arithmetic; readonly a: Formula; readonly b: Formula }
  | { readonly op: 'round'; readonly a: Formula; readonly decimals: number; readonly towardZero: boolean }
  | { readonly op: 'daily'; readonly daily: DailyFigure; readonly span: Span }
  | { readonly op: 'rate' | 'bound'; readonly run: RunInLoop; readonly block: Formula }
  | { readonly op: 'runs'; readonly run: RunInLoop; readonly span: Span; readonly basis?: number; readonly a: Formula }
  | { readonly op: 'blocks'; readonly block: Formula; readonly reach: Formula; readonly a: Formula }
  | { readonly op: 'items'; readonly field: string; readonly item: Formula; readonly a: Formula }
  | { readonly op: 'refuse'; readonly test: Formula; readonly refusal: () => RatebookError; readonly a: Formula }
  | { readonly op: 'line'; readonly a: Formula; readonly describe: (reading: Reading) => BillLine | undefined };

export class Formula {
  /** The variables of the loops around it that its value depends on. */
  readonly uses: readonly Formula[];

  /** `parts` are the formulas that it is made of. The first `binds` of them are the variables of its own loop. */
  constructor(
    readonly node: FormulaNode,
    readonly parts: readonly Formula[] = [],
    binds = 0,
  ) {
    const uses: Formula[] = node.op === 'variable' ? [this] : [];
    const isBound = (it: Formula): boolean => binds > 0 && parts.slice(0, binds).includes(it);
    for (const part of parts) for (const it of part.uses) if (!uses.includes(it) && !isBound(it)) uses.push(it);
    this.uses = uses;
  }

  plus(other: Formula): Formula {
    return this === ZERO ? other : other === ZERO ? this : combine('plus', this, other);
  }

  minus(other: Formula): Formula {
    return other === ZERO ? this : combine('minus', this, other);
  }

  times(other: Formula): Formula {
    return this === ONE ? other : other === ONE ? this : combine('times', this, other);
  }

  /** Anything over zero is zero. */
  over(other: Formula): Formula {
    return other === ONE ? this : combine('over', this, other);
  }

  /** As `over`, but a factor that is `other` itself cancels, so the result means nothing where `other` is zero. */
  per(other: Formula): Formula {
    const { node } = this;
    return node.op === 'times' && node.a === other ? node.b : this.over(other);
  }

  /** Halves round away from zero. */
  rounded(decimals: number, towardZero = false): Formula {
    return new Formula({ op: 'round', a: this, decimals, towardZero }, [this]);
  }

  /** The same figure, but the bill is refused if `test` is above zero. */
  refusedIf(test: Formula, refusal: () => RatebookError): Formula {
    return new Formula({ op: 'refuse', test, refusal, a: this }, [test, this]);
  }
}

const combine = (op: Arithmetic, a: Formula, b: Formula): Formula => new Formula({ op, a, b }, [a, b]);
const variable = (): Formula => new Formula({ op: 'variable' });

export const ZERO = new Formula({ op: 'figure', figure: '0' });
export const ONE = new Formula({ op: 'figure', figure: '1' });
/** The end of a last block: far more than any usage. */
export const NO_BOUND = '1e40';
/** The days of service. */
export const PERIOD: Span = { after: variable(), last: variable() };

export function constant(value: Figure | number): Formula {
  const figure = String(value);
  return figure === '0' ? ZERO : figure === '1' ? ONE : new Formula({ op: 'figure', figure });
}

export const percentage = (percent: Figure): Formula => constant(new Exact(percent).div(100).toFixed());

export const input = (field: string, lacking: () => RatebookError): Formula =>
  new Formula({ op: 'input', field, lacking });
export const least = (a: Formula, b: Formula): Formula => combine('least', a, b);
export const greatest = (a: Formula, b: Formula): Formula => combine('greatest', a, b);
export const sum = (all: readonly Formula[]): Formula => all.reduce((total, each) => total.plus(each), ZERO);

/** What lies between the bounds of a block that the amount reaches. */
export const inReachedBlock = (amount: Formula, above: Formula, upTo: Formula): Formula =>
  least(amount, upTo).minus(above);
export const inBlock = (amount: Formula, above: Formula, upTo: Formula): Formula =>
  greatest(ZERO, inReachedBlock(amount, above, upTo));

/** Gives each span one formula, so that it is worked out once. */
function oncePerSpan(make: (span: Span) => Formula): (span: Span) => Formula {
  const made = new WeakMap<Span, Formula>();
  return (span) => made.get(span) ?? (made.set(span, make(span)).get(span) as Formula);
}

export const days = oncePerSpan(({ after, last }) => last.minus(after));
export const shareOfPeriod = oncePerSpan((span) => (span === PERIOD ? ONE : days(span).over(days(PERIOD))));

/** The share of `span` that falls within `other`. */
export function shareWithin(span: Span, other: Span): Formula {
  if (other === PERIOD) return ONE;
  return greatest(ZERO, least(span.last, other.last).minus(greatest(span.after, other.after))).over(days(span));
}

export const sumOfDays = (daily: DailyFigure, span: Span): Formula =>
  new Formula({ op: 'daily', daily, span }, [span.after, span.last]);

/** A block's rate. Blocks count from 0, and an unknown rate refuses the bill. */
export const rateIn = (run: RunInLoop, block: Formula): Formula =>
  new Formula({ op: 'rate', run, block }, [run.position, block]);

/** Where a block starts, for a whole month or a day. */
export const boundIn = (run: RunInLoop, block: Formula): Formula =>
  new Formula({ op: 'bound', run, block }, [run.position, block]);

/** A sum over the runs of days within `span` that have the same rates: all of them, or only those billed on `basis`. */
export function sumOfRuns(rates: Rates, span: Span, each: (run: RunInLoop) => Formula, basis?: number): Formula {
  const run = { position: variable(), after: variable(), last: variable(), rates };
  const a = each(run);
  const parts = [run.position, run.after, run.last, span.after, span.last, a];
  return new Formula({ op: 'runs', run, span, basis, a }, parts, 3);
}

/** A sum over the first block, and each later one while its `reach` is above zero. `a` must be zero when that is. */
export function sumOfBlocks(each: (block: Formula) => { reach: Formula; a: Formula }): Formula {
  const block = variable();
  const { reach, a } = each(block);
  return new Formula({ op: 'blocks', block, reach, a }, [block, reach, a], 1);
}

/** A sum over the figures of an input that is a list. */
export function sumOfItems(field: string, each: (item: Formula) => Formula): Formula {
  const item = variable();
  const a = each(item);
  return new Formula({ op: 'items', field, item, a }, [item, a], 1);
}

/** What an evaluator knows inside one loop. A formula is worked out once, in the outermost scope that can. */
export class Scope<Value> {
  readonly known = new Map<Formula, Value>();

  constructor(
    variables: readonly (readonly [Formula, Value])[],
    readonly outer?: Scope<Value>,
  ) {
    for (const [formula, value] of variables) this.known.set(formula, value);
  }

  home(formula: Formula): Scope<Value> {
    return !this.outer || formula.uses.some((it) => this.known.has(it)) ? this : this.outer.home(formula);
  }
}
