import { UNKNOWN_RATE } from '../bulk/indexed-rates';
import {
  type Estimate,
  estimate,
  estimateRounding,
  inCents,
  INPUT_ERROR,
  type Output,
  ROUNDOFF,
  whole,
  within,
} from './estimates';
import { type Formula, ONE, PERIOD, Scope, type FormulaNode, ZERO } from './formula';

/** What a program returns. Anything higher is the number of the node that refuses the bill, plus `REFUSED`. */
export const PRICED = 0;
export const UNPROVED = 1;
export const REFUSED = 2;

/** The nodes that read something outside the formula. */
export type Lookup = FormulaNode & { readonly op: 'input' | 'items' | 'daily' | 'runs' | 'refuse' };

/** Where a node's figures start among a program's constants, and its number among the lookups. */
export interface Place {
  readonly constant: number;
  readonly lookup: number;
}

/** An estimate whose parts are names. */
interface Written extends Estimate {
  /** Whether the block is reached for certain. */
  readonly isReached?: string;
}

type Names = Scope<Written>;

/**
 * Writes formulas as the body of a function of `c`, the constants; `r`, what each lookup reads; `after`, `last` and
 * `ratedOn`; and `out`, where it puts each result, which must be a whole number. The text holds no word from a filing,
 * and no figure but a count of decimals, so all the plans that have the same mechanisms share it.
 */
export class ProgramWriter {
  readonly text: string;
  private readonly statements = new Map<Names, string[]>();
  private count = 0;

  constructor(
    results: readonly Formula[],
    private readonly places: ReadonlyMap<FormulaNode, Place>,
    private readonly isCareful: boolean,
  ) {
    const bill: Names = new Scope([
      [PERIOD.after, whole('after')],
      [PERIOD.last, whole('last')],
      [ZERO, whole('0')],
      [ONE, whole('1')],
    ]);
    results.forEach((result, at) => {
      const { value, error } = this.write(result, bill);
      this.say(bill, `if(!(${error}<0.25))return ${UNPROVED};out[${at}]=floor(${value}+0.5)`);
    });
    this.text = `${this.body(bill)};return ${PRICED}`;
  }

  private write(formula: Formula, scope: Names): Written {
    const home = scope.home(formula);
    const written = home.known.get(formula) ?? this.named(home, this.writeNode(formula.node, home));
    home.known.set(formula, written);
    return written;
  }

  private writeNode(node: FormulaNode, scope: Names): Written {
    const write = (formula: Formula): Written => this.write(formula, scope);
    const output = this.output(scope);
    const { name } = output;
    const read = (value: string, denominator: string, share = ROUNDOFF): Estimate =>
      within(share, name(value), denominator);
    const { constant, lookup } = this.places.get(node) as Place;
    const lookUp = (): string => name(`r[${lookup}]`);
    switch (node.op) {
      case 'variable':
        throw new Error('A formula uses a variable outside its loop.');
      case 'figure':
        return read(`c[${constant}]`, `c[${constant + 1}]`);
      case 'input': {
        const slot = lookUp();
        this.say(scope, `if(${slot}[0]===0)return ${REFUSED + lookup}`);
        return read(`${slot}[1]`, `${slot}[2]`, INPUT_ERROR);
      }
      case 'round':
        return estimateRounding(write(node.a), node, output);
      case 'daily': {
        const ends = `${write(node.span.after).value},${write(node.span.last).value}`;
        const sums = lookUp();
        this.say(scope, `if(!${sums}.between(${ends}))return ${REFUSED + lookup}`);
        return { value: name(`${sums}.value`), error: `${sums}.error`, denominator: `${sums}.denominator` };
      }
      case 'bound': {
        const run = write(node.run.position).value;
        const cell = (at: string): string => `${run}table.layouts[${run}layout+${at}]`;
        return read(cell(`2+${write(node.block).value}`), cell('1'));
      }
      case 'rate': {
        const [run, { value: block, isReached = 'true' }] = [write(node.run.position).value, write(node.block)];
        const rate = name(`${run}table.runs[${run}start+1+${block}]`);
        const refusal = `out[0]=${run};out[1]=${block};return ${isReached}?${run}refusal:${UNPROVED}`;
        this.say(scope, `if(${rate}===${UNKNOWN_RATE}){${refusal}}`);
        return read(`${rate}*${run}table.unit`, `${run}table.denominator`, 2 * ROUNDOFF);
      }
      case 'runs': {
        const [start, end] = [write(node.span.after).value, write(node.span.last).value];
        const [run, after, last] = [this.newName(), this.newName(), this.newName()];
        const table = `${run}table`;
        const inner = new Scope<Written>(
          [
            [node.run.position, whole(run)],
            [node.run.after, whole(after)],
            [node.run.last, whole(last)],
          ],
          scope,
        );
        this.say(scope, `const ${table}=r[${lookup}],${run}refusal=${REFUSED + lookup}`);
        this.say(inner, `const ${after}=${last};${last}=min(${table}.spans.lasts[${run}],${end})|0`);
        this.say(inner, `const ${run}start=${run}*${table}.width,${run}layout=${table}.runs[${run}start]|0`);
        if (node.basis !== undefined) this.say(inner, `if(${table}.layouts[${run}layout]!==c[${constant}])continue`);
        const first = `${table}.spans.at(max(ratedOn,${start}+1)|0)`;
        return this.writeSum(`let ${run}=${first},${last}=${start};${last}<${end};${run}++`, node.a, inner);
      }
      case 'blocks': {
        const [block, isReached] = [this.newName(), this.newName()];
        const inner = new Scope<Written>([[node.block, { ...whole(block), isReached }]], scope);
        const { value, error } = this.write(node.reach, inner);
        this.say(
          inner,
          `if(${block}>0&&${value}+${error}<=0)break;const ${isReached}=(${block}===0?1:0)|(${value}>${error}?1:0)`,
        );
        return this.writeSum(`let ${block}=0;;${block}++`, node.a, inner);
      }
      case 'items': {
        const [list, at] = [lookUp(), this.newName()];
        const item = `${list}[2*${at}+1]`;
        const written = { value: item, error: `(${INPUT_ERROR}*${item})`, denominator: `${list}[2*${at}+2]` };
        return this.writeSum(`let ${at}=0;${at}<${list}[0];${at}++`, node.a, new Scope([[node.item, written]], scope));
      }
      case 'refuse': {
        const { value, error } = write(node.test);
        this.say(scope, `if(${value}+${error}>0)return ${value}>${error}?${REFUSED + lookup}:${UNPROVED}`);
        return write(node.a);
      }
      case 'line':
        return write(node.a);
      default:
        return estimate(node.op, write(node.a), write(node.b), output);
    }
  }

  private writeSum(loop: string, term: Formula, inner: Names): Estimate {
    const sum = { value: this.newName(), error: this.newName(), denominator: this.newName() };
    const { value, error, denominator, cents } = this.write(term, inner);
    const outer = inner.outer as Names;
    this.say(inner, `${sum.value}+=${cents ?? value};${sum.error}+=${error}+${ROUNDOFF}*abs(${sum.value})`);
    const isFixed = /^\d\w*$/.test(denominator);
    if (!isFixed && this.isCareful)
      this.say(inner, `${sum.denominator}=commonDenominator(${sum.denominator},${denominator})`);
    this.say(outer, `let ${sum.value}=0,${sum.error}=0,${sum.denominator}=1;for(${loop}){${this.body(inner)}}`);
    if (cents) return inCents(sum.value, this.output(outer));
    return isFixed ? { ...sum, denominator } : this.isCareful ? sum : { ...sum, denominator: 'Infinity' };
  }

  private output(scope: Names): Output {
    return {
      name: (expression) => this.name(scope, expression),
      require: (condition) => this.say(scope, `if(!(${condition}))return ${UNPROVED}`),
      isCareful: this.isCareful,
    };
  }

  private named(scope: Names, it: Estimate): Estimate {
    return { ...it, error: this.name(scope, it.error), denominator: this.name(scope, it.denominator) };
  }

  private name(scope: Names, expression: string): string {
    if (/^\w+$/.test(expression)) return expression;
    const name = this.newName();
    this.say(scope, `const ${name}=${expression}`);
    return name;
  }

  private newName(): string {
    return `v${this.count++}`;
  }

  private say(scope: Names, statement: string): void {
    const statements = this.statements.get(scope) ?? [];
    statements.push(statement);
    this.statements.set(scope, statements);
  }

  private body(scope: Names): string {
    return this.statements.get(scope)?.join(';\n') ?? '';
  }
}
