// A program may give a bill up, but a result that it gives must be the exact one. The reference here is in bigints.
import fc from 'fast-check';
import { BulkQuantities, fillSlot } from '../../src/pricing/bulk/bulk-quantities';
import { Evaluation } from '../../src/pricing/formula/evaluation';
import { constant, type Formula, greatest, input, least, sumOfItems } from '../../src/pricing/formula/formula';
import { Program } from '../../src/pricing/formula/program';
import { PRICED } from '../../src/pricing/formula/program-writer';

type Ratio = readonly [top: bigint, bottom: bigint];
interface Both {
  readonly formula: Formula;
  readonly exact: (usage: Ratio) => Ratio;
}

const ratio = (figure: string): Ratio => [
  BigInt(figure.replace('.', '')),
  10n ** BigInt(figure.split('.')[1]?.length ?? 0),
];
const sign = (n: bigint) => (n < 0n ? -1n : 1n);
const EXACTLY = {
  plus: ([a, b], [c, d]) => [a * d + c * b, b * d],
  minus: ([a, b], [c, d]) => [a * d - c * b, b * d],
  times: ([a, b], [c, d]) => [a * c, b * d],
  over: ([a, b], [c, d]) => (c === 0n ? [0n, 1n] : [a * d * sign(c), b * c * sign(c)]),
  least: ([a, b], [c, d]) => (a * d < c * b ? [a, b] : [c, d]),
  greatest: ([a, b], [c, d]) => (a * d > c * b ? [a, b] : [c, d]),
};

function rounded({ formula, exact }: Both, decimals: number, towardZero = false): Both {
  const scale = 10n ** BigInt(decimals);
  const round = ([a, b]: Ratio): Ratio => [(2n * a * scale + (towardZero ? 0n : sign(a) * b)) / (2n * b), scale];
  return { formula: formula.rounded(decimals, towardZero), exact: (usage) => round(exact(usage)) };
}

// Halves, figures a hair from them, and figures so large that the others are lost beside them.
const HARD = ['0', '1', '3', '7', '30', '0.5', '0.005', '1.005', '2.675', '0.1', '0.3', '0.125', '0.90732', '12.00'];
const HARDER = ['0.00499999999999999999', '1.00000000000000001', '99999999999.995', '999999999999999', '4503599627.5'];
const size = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...HARD) }, fc.constantFrom(...HARDER));
const figure = fc.tuple(fc.constantFrom('', '', '-'), size).map((parts) => parts.join(''));
const USAGE: Both = { formula: input('usage', jest.fn()), exact: (usage) => usage };
const LISTED: Both = { ...USAGE, formula: sumOfItems('usage', (item) => item) };

function formulas(depth: number): fc.Arbitrary<Both> {
  if (depth === 0)
    return fc.oneof(
      fc.constantFrom(USAGE, LISTED),
      figure.map((it) => ({ formula: constant(it), exact: () => ratio(it) })),
    );
  const part = formulas(depth - 1);
  const combined = fc.tuple(fc.constantFrom(...Object.keys(EXACTLY)), part, part).map(([op, a, b]) => ({
    formula: { least, greatest }[op]?.(a.formula, b.formula) ?? a.formula[op](b.formula),
    exact: (usage) => EXACTLY[op](a.exact(usage), b.exact(usage)),
  }));
  const rounding = fc.tuple(combined, fc.constantFrom(0, 2, 2, 5), fc.boolean()).map((all) => rounded(...all));
  return fc.oneof(part, combined, combined, rounding);
}

function compiled(result: Formula) {
  const quantities = new BulkQuantities({});
  const [program, results] = [new Program([result], () => quantities.slot('usage')), new Float64Array(1)];
  return (usage: string) => {
    fillSlot(quantities.slot('usage'), [usage]);
    return program.run(0, 30, 1, results) === PRICED ? BigInt(results[0]) : undefined;
  };
}

test('both evaluators give the exact cents of random formulas', () => {
  const [seed, numRuns] = [Number(process.env.FC_SEED ?? 5), 1000 * Number(process.env.FC_SCALE ?? 1)];
  let proved = 0;
  for (const both of fc.sample(formulas(4), { seed, numRuns, unbiased: true })) {
    const { formula, exact } = rounded(both, 2);
    const cents = formula.times(constant(100));
    const run = compiled(cents);
    const usages = [...HARD, ...HARDER];
    const wanted = usages.map((usage) => exact(ratio(usage))[0]);
    const found = usages.map(run);
    expect(found.map((it, at) => it ?? wanted[at]).join()).toBe(wanted.join());
    expect(new Evaluation({ usage: HARD[7] }).value(cents).toFixed(0)).toBe(String(wanted[7]));
    proved += found.filter((it) => it !== undefined).length / usages.length;
  }
  expect(proved).toBeGreaterThan(0.7 * numRuns);
});

test('text that a damaged filing has in place of a figure or a count is never run', () => {
  const text = '0+(globalThis.wasRun=1)';
  compiled(
    input(text, jest.fn())
      .times(constant(text))
      .rounded(text as never),
  )('1');
  expect(globalThis).not.toHaveProperty('wasRun');
});
