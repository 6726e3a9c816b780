import { type Figure, UNKNOWN } from '../../../events/values/figure';
import type { BillLine } from '../line';
import type { Run } from '../runs';
import {
  type Formula,
  NO_BOUND,
  PERIOD,
  type Quantities,
  type RunInLoop,
  Scope,
  type Span,
  type FormulaNode,
} from './formula';
import { Fraction } from './fraction';

type Values = Scope<Fraction>;

const NOTHING = Fraction.from(0);

/** The reference arithmetic: one bill's formulas in decimal.js, with the working of its lines. */
export class Evaluation {
  /** The lines of all that has been evaluated so far, in order. */
  readonly lines: BillLine[] = [];
  private readonly bill: Values;

  /** The formulas in `ignored` count as zero. */
  constructor(
    private readonly quantities: Quantities,
    { after, last } = { after: 0, last: 0 },
    ignored: readonly Formula[] = [],
  ) {
    this.bill = new Scope([
      [PERIOD.after, Fraction.from(after)],
      [PERIOD.last, Fraction.from(last)],
      ...ignored.map((formula) => [formula, NOTHING] as const),
    ]);
  }

  value(formula: Formula, scope = this.bill): Fraction {
    const home = scope.home(formula);
    let value = home.known.get(formula);
    if (!value) home.known.set(formula, (value = this.work(formula.node, home)));
    return value;
  }

  private figures(field: string): Figure[] {
    const given = (this.quantities[field] ?? []) as Figure | Figure[];
    return Array.isArray(given) ? given : [given];
  }

  private work(node: FormulaNode, scope: Values): Fraction {
    const value = (formula: Formula): Fraction => this.value(formula, scope);
    const run = ({ rates, position }: RunInLoop): Run => rates.runs[value(position).toNumber()] as Run;
    const ends = ({ after, last }: Span): [number, number] => [value(after).toNumber(), value(last).toNumber()];
    const inner = (...variables: [Formula, Figure | number][]): Values =>
      new Scope(
        variables.map(([formula, figure]) => [formula, Fraction.from(figure)]),
        scope,
      );
    const total = (a: Formula, scopes: readonly Values[]): Fraction =>
      scopes.reduce((sum, each) => sum.plus(this.value(a, each)), NOTHING);

    switch (node.op) {
      case 'variable':
        throw new Error('A formula uses a variable outside its loop.');
      case 'figure':
        return Fraction.from(node.figure);
      case 'input': {
        const [given] = this.figures(node.field);
        if (given === undefined) throw node.lacking();
        return Fraction.from(given);
      }
      case 'round':
        return value(node.a).rounded(node.decimals, node.towardZero);
      case 'daily': {
        const { times, over } = node.daily.between(...ends(node.span), this.quantities);
        return over === 1 ? Fraction.from(times) : Fraction.from(times).over(Fraction.from(over));
      }
      case 'rate': {
        const block = value(node.block).toNumber();
        const rate = run(node.run).rates[block] ?? UNKNOWN;
        if (rate === UNKNOWN) throw node.run.rates.unknown(run(node.run), block);
        return Fraction.from(rate);
      }
      case 'bound': {
        const block = value(node.block).toNumber();
        return block === 0 ? NOTHING : Fraction.from(run(node.run).bounds[block - 1] ?? NO_BOUND);
      }
      case 'runs': {
        const { rates, position, after, last } = node.run;
        const [start, end] = ends(node.span);
        const scopes: Values[] = [];
        rates.runs.forEach((it, at) => {
          const [from, to] = [Math.max(start, it.after), Math.min(end, it.last)];
          if (from < to && (node.basis ?? it.basis) === it.basis)
            scopes.push(inner([position, at], [after, from], [last, to]));
        });
        return total(node.a, scopes);
      }
      case 'blocks': {
        const scopes: Values[] = [];
        for (let next = inner([node.block, 0]); ; next = inner([node.block, scopes.length])) {
          if (!this.value(node.reach, next).isAboveZero && scopes.length > 0) return total(node.a, scopes);
          scopes.push(next);
        }
      }
      case 'items':
        return total(
          node.a,
          this.figures(node.field).map((item) => inner([node.item, item])),
        );
      case 'refuse':
        if (value(node.test).isAboveZero) throw node.refusal();
        return value(node.a);
      case 'line': {
        const amount = value(node.a);
        const line = node.describe({ value, run });
        if (line) this.lines.push(line);
        return amount;
      }
      default:
        return value(node.a)[node.op](value(node.b));
    }
  }
}
