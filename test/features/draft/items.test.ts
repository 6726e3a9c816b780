import { ADVICE } from './alder-gas';
import { recorded } from './support';

const SHEETS = `RATE SCHEDULE 9
SALES CHARGES: (09CS and 09IS)
Base Rate\tTemporary Adjustment\tTotal
09 CS Volumetric Charges (per therm):
Block 1: 1st 500 therms $0.50000 $0.00700 $0.50700
Block 2: Next 500 therms $0.40000 $0.00600 $0.40600
Block 3: All additional therms $0.30000 $0.00500 $0.30500
09 IS Volumetric Charges (per therm):
Block 1: 1st 500 therms $0.45000 $0.02500 $0.47500
Block 2: Next 500 therms $0.35000 $0.02400 $0.37400
Block 3: All additional therms $0.25000 $0.02310 $0.27310
Original Sheet 90-1
SCHEDULE 90
SUMMARY OF ADJUSTMENTS
Schedule 9: Shops
Applicable Commercial Industrial
Schedule 91 Storm Costs All Blocks $0.00400 $0.00200
Schedule 92 Efficiency
Programs All Blocks $0.02000
Schedule 93 Meter Program Block 1 $0.00300 $0.00300
Block 2 $0.00200 $0.00200
Block 3 $0.00100 $0.00100
`;
const GIVEN = { book: 'alder-gas', filing: 'A', issued: '2031-10-01', effective: '2031-10-01' };

async function lastBlocks(text: string) {
  const { ledger, draft } = await recorded(text, GIVEN);
  const { classes } = await ledger.rates({ on: GIVEN.effective });
  const parts = classes.map(({ charges }) =>
    charges
      .at(-1)
      .blocks.at(-1)
      .components.map(({ component, rate }) => `${component} ${rate}`),
  );
  return { draft, parts };
}

test("a summary's items take the place of the sum, and the sums show which column a short row is in", async () => {
  const { draft, parts } = await lastBlocks(SHEETS);
  expect(draft.problems).toEqual([]);
  expect(parts).toEqual([
    ['base 0.30000', 'schedule-91 0.00400', 'schedule-93 0.00100'],
    ['base 0.25000', 'schedule-91 0.00200', 'schedule-92 0.02000', 'schedule-93 0.00100', 'unexplained 0.00010'],
  ]);
  expect(draft.notes).toContainEqual(expect.stringContaining('block 3 of 09IS'));
});

test('items that fit in no way are listed, and the sums are kept', async () => {
  const { draft, parts } = await lastBlocks(SHEETS.replace('$0.02000', '$0.03000'));
  expect(draft.problems.map(({ line }) => line)).toEqual([17, 19, 20, 21, 22]);
  expect(parts[1]).toEqual(['base 0.25000', 'temporary 0.02310']);
});

test('an item under no schedule is listed', async () => {
  const { draft } = await lastBlocks(ADVICE.replace('Schedule 7: Homes\n', ''));
  expect(draft.problems).toMatchObject([{ reason: expect.stringContaining('Schedule 91 Refund') }]);
});
