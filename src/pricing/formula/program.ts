import { LRUCache } from 'lru-cache';
import { HELPERS } from './estimates';
import type { Formula } from './formula';
import { type Lookup, ProgramWriter, UNPROVED } from './program-writer';

type Compiled = (
  constants: readonly number[],
  read: readonly unknown[],
  after: number,
  last: number,
  ratedOn: number,
  results: Float64Array,
) => number;

/** By the quick one's text. */
const compiled = new LRUCache<string, { quick: Compiled; careful: Compiled }>({ max: 500 });

function compile({ text }: ProgramWriter): Compiled {
  const source = `return function(c,r,after,last,ratedOn,out){${text}}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The text is made only of our own templates.
  const make = new Function(...Object.keys(HELPERS), source) as (...helpers: unknown[]) => Compiled;
  return make(...Object.values(HELPERS));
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
    const written = new ProgramWriter(results, false);
    const both = compiled.get(written.text) ?? {
      quick: compile(written),
      careful: compile(new ProgramWriter(results, true)),
    };
    compiled.set(written.text, both);
    ({ quick: this.quick, careful: this.careful } = both);
    this.constants = written.constants;
    this.read = written.lookups.map(lookUp);
    this.lookups = written.lookups.map((it) => ({ op: it.op, field: it.op === 'input' ? it.field : undefined }));
  }

  run(after: number, last: number, ratedOn: number, results: Float64Array): number {
    const status = this.quick(this.constants, this.read, after, last, ratedOn, results);
    return status === UNPROVED ? this.careful(this.constants, this.read, after, last, ratedOn, results) : status;
  }
}
