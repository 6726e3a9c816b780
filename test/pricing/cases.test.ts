import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { refusalOf, shippedLedger } from '../support/ledger';

const folder = join(__dirname, 'cases');
const cases = readdirSync(folder).flatMap((file) =>
  parse(readFileSync(join(folder, file), 'utf8'), (_, value) => (value === 'true' ? true : value), {
    schema: 'failsafe',
  }),
);

let ledger;
beforeAll(async () => (ledger = await shippedLedger()));

test.each(cases)(
  '$name',
  async ({ bill: request, refused, total, amounts, certainty, warns = [], never = [], weather }) => {
    if (refused) {
      expect((await refusalOf(ledger.bill(request))).message).toContain(refused);
      return;
    }
    const bill = await ledger.bill(request);
    const codes = bill.warnings.map(({ code }) => code);
    expect(bill).toMatchObject({ total, ...(certainty && { certainty }), ...(weather && { weather }) });
    if (amounts) expect(bill.lines.map(({ amount }) => amount)).toEqual(amounts);
    expect(codes).toEqual(expect.arrayContaining(warns));
    expect(codes.filter((code) => never.includes(code))).toEqual([]);
  },
);
