import { LRUCache } from 'lru-cache';
import { countDecimals } from '../../../events/values/figure';
import { HELPERS } from './estimates';
import { type Formula, type FormulaNode, ONE, PERIOD, ZERO } from './formula';
import { type Lookup, type Place, ProgramWriter, UNPROVED } from './program-writer';

type Compiled = (
  constants: readonly number[],
  read: readonly unknown[],
  after: number,
  last: number,
  ratedOn: number,
  results: Float64Array,
) => number;

/** By the shape of their formulas. */
const compiled = new LRUCache<string, { quick: Compiled; careful: Compiled }>({ max: 500 });
const LOOKUPS: readonly string[] = ['input', 'items', 'daily', 'runs', 'refuse'] satisfies Lookup['op'][];

function compile({ text }: ProgramWriter): Compiled {
  const source = `return function(c,r,after,last,ratedOn,out){${text}}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The text is made only of our own templates.
  const make = new Function(...Object.keys(HELPERS), source) as (...helpers: unknown[]) => Compiled;
  return make(...Object.values(HELPERS));
}

/** Parts formulas into their figures, what they look up, and their shape, which is all that a program's text depends on. */
class Anatomy {
  /** It starts with a fraction so that every program's list holds doubles, and one compiled form reads them all. */
  readonly constants = [0.5];
  readonly lookups: Lookup[] = [];
  readonly places = new Map<FormulaNode, Place>();
  shape = '';
  private readonly numbers = new Map([PERIOD.after, PERIOD.last, ZERO, ONE].map((formula, at) => [formula, at]));

  constructor(results: readonly Formula[]) {
    const numbers = results.map((result) => this.number(result));
    this.shape += numbers.join();
  }

  private number(formula: Formula): number {
    const known = this.numbers.get(formula);
    if (known !== undefined) return known;
    const { node, parts } = formula;
    let shape: string = node.op;
    for (const part of parts) shape += ` ${this.number(part)}`;
    this.places.set(node, { constant: this.constants.length, lookup: this.lookups.length });
    if (LOOKUPS.includes(node.op)) this.lookups.push(node as Lookup);
    if (node.op === 'figure') this.constants.push(Number(node.figure), Number(`1e${countDecimals(node.figure)}`));
    if (node.op === 'runs' && node.basis !== undefined) shape += ` basis ${this.constants.push(node.basis)}`;
    if (node.op === 'round') shape += ` ${node.decimals} ${node.towardZero}`;
    this.shape += `${shape};`;
    return this.numbers.set(formula, this.numbers.size).size - 1;
  }
}

/** Formulas made ready to run on millions of bills. It keeps nothing of the plan that they came from. */
export class Program {
  /** What each one is, and an input's field. */
  readonly lookups: readonly { readonly op: Lookup['op']; readonly field: string | undefined }[];
  private readonly constants: readonly number[];
  private readonly read: readonly unknown[];
  private readonly quick: Compiled;
  private readonly careful: Compiled;

  constructor(results: readonly Formula[], lookUp: (lookup: Lookup) => unknown) {
    const { shape, constants, lookups, places } = new Anatomy(results);
    const both = compiled.get(shape) ?? {
      quick: compile(new ProgramWriter(results, places, false)),
      careful: compile(new ProgramWriter(results, places, true)),
    };
    compiled.set(shape, both);
    ({ quick: this.quick, careful: this.careful } = both);
    this.constants = constants;
    this.read = lookups.map(lookUp);
    this.lookups = lookups.map((it) => ({ op: it.op, field: it.op === 'input' ? it.field : undefined }));
  }

  run(after: number, last: number, ratedOn: number, results: Float64Array): number {
    const status = this.quick(this.constants, this.read, after, last, ratedOn, results);
    return status === UNPROVED ? this.careful(this.constants, this.read, after, last, ratedOn, results) : status;
  }
}
