import { readFileSync } from 'node:fs';
import { GAS, serve, WRITER } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { filing, rule, set } from '../../support/filings';
import { refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';
import { benchWith, codesOf, csv, determinants, shipped } from './support';

const json = (inputs) => ({ name: 'pga.json', text: JSON.stringify(inputs) });
const account = (id, terms, more = {}) => rule('account', { name: id, component: id, ...terms }, { id, ...more });

async function approve(ledger, { proposal }, date) {
  await ledger.record([proposal]);
  await ledger.decide({ filing: proposal.name.replace('.yaml', ''), decision: 'approve', date });
}

async function rateOf(ledger, code, on, component, more = {}) {
  const { charges } = (await ledger.rates({ classes: [code], on, ...more })).classes[0];
  const [{ components }] = charges.find(({ charge }) => charge === 'volumetric').blocks;
  return components.flatMap((it) => [it, ...(it.includes ?? [])]).find((it) => it.component === component)?.rate;
}

describe("NW Natural, with the guide's invented months", () => {
  const forecast = shipped('determinants/20-17.csv');
  const SHAPE = [10, 15, 16, 13, 11, 8, 5, 4, 3, 3, 4, 8];
  const rows = readFileSync(forecast, 'utf8').trim().split('\n').slice(1);
  const month = (at) => new Date(Date.UTC(2020, 10 + at)).toISOString().slice(0, 7);
  const postings = (months, keep: (line: string) => boolean = () => true) => {
    const lines = SHAPE.slice(0, months).flatMap((percent, at) => [
      ...rows
        .map((row) => row.split(','))
        .map(([code, block, therms]) => `${month(at)},${code},${block},${Math.round((+therms * percent) / 100)},,`),
      `${month(at)},,,,gas,${percent * 1900000}`,
    ]);
    return { text: ['month,class,block,therms,account,cost', ...lines.filter(keep)].join('\n') };
  };
  const nwn = (id, effective, changes, more = {}) =>
    json(filing(id, effective, changes, { book: 'nw-natural-or', ...more }));
  const GAS_TERMS = { component: 'schedule-162', balance: '-660000', 'term-months': 12, 'gross-up': '1.02864' };
  async function ledgerWith(posted) {
    const ledger = await shippedLedger();
    await ledger.record([
      nwn('20-30', '2020-11-01', [account('gas', { ...GAS_TERMS, interest: '3', tracks: 'commodity', share: '90' })]),
    ]);
    await ledger.post([posted], { date: '2021-11-10' });
    return ledger;
  }
  const ALL = [162, 168, 172, 173, 177, '177-deferral', '177-incremental', 178, 180, 181, 183, 188, 190, 195, 196];
  const inputs = (more, priced = []) =>
    json({
      ...{ filing: '21-12', issued: '2021-09-15', effective: '2021-11-01', 'revenue-sensitive': '2.784' },
      ...{ without: ['distribution-capacity', 'storage'], keep: ['commodity', 'pipeline-capacity'] },
      end: ['unexplained', ...ALL.filter((it) => !priced.includes(it)).map((it) => `schedule-${it}`)],
      ...more,
    });
  let ledger;
  const pga = (more, priced = [], book = ledger) => book.pga(inputs(more, priced), { determinants: forecast });
  beforeAll(async () => (ledger = await ledgerWith(postings(10))));

  test('a balance is projected to the first day, and its own term is kept', async () => {
    const { derivations, proofs } = await pga(
      { amortize: [{ account: 'edit-non-plant', method: 'equal-margin' }] },
      [196],
    );
    expect(derivations).toMatchObject([{ posted: '-5595396.76', through: '2021-08', years: '2' }]);
    // The same account once September and October are really posted.
    const [{ months }] = (
      await (await ledgerWith(postings(12))).accounts({ accounts: ['edit-non-plant'], on: '2021-10-31', monthly: true })
    ).accounts;
    expect(Math.abs(proofs[0].opening - months.at(-1).closing)).toBeLessThan(1);
    expect(proofs[0].until).toBe('2023-10-31');
    expect(Math.abs(proofs[0].leftOver)).toBeLessThan(7300);
  });

  // 10,000,000 at 6% over 1,016,530,245 therms in the shape above is 0.01009 a therm, and 0.00984 with no interest.
  test('pga, amortize and allocate level a rate for interest alike, and pga grosses it up by default', async () => {
    const whole = await ledgerWith(postings(12));
    const amortize = [{ account: 'cat-deferral-2', balance: '10000000', interest: '6' }];
    const rate = async (percent) =>
      (await pga({ amortize, 'revenue-sensitive': percent }, [177, '177-deferral'], whole)).derivations[0].rate;
    expect([await rate('0'), await rate('2.784')]).toEqual(['0.01009', '0.01038']);

    const therms = SHAPE.map((percent) => String((1016530245 * percent) / 100));
    const model = await whole.amortize(json({ balance: '10000000', interest: '6', therms }));
    const { rates } = await whole.allocate({
      ...{ amount: '10000000', method: 'equal-cent', revenueSensitive: '0', on: '2021-10-31', determinants: forecast },
      proposal: { filing: 'a', component: 'a', sheet: '9', effective: '2021-11-01', interest: '6' },
    });
    expect([model.rate, rates[0].rate]).toEqual(['0.01009', '0.01009']);
  });

  test('two balances share one rate, and each is settled', async () => {
    const amortize = [
      { account: 'cat-deferral-2', balance: '10000000' },
      { account: 'cat-deferral', balance: '150000' },
    ];
    const { derivations, proofs } = await pga({ amortize }, [177, '177-deferral']);
    // 10,150,000 / 0.97216 / 1,016,530,245.
    expect(derivations.map(({ rate }) => rate)).toEqual(['0.01027', '0.01027']);
    expect(proofs.map(({ opening, collected }) => (collected / opening).toFixed(3))).toEqual(['1.000', '1.000']);
    const apart = [amortize[0], { ...amortize[1], years: 2 }];
    expect((await refusalOf(pga({ amortize: apart }, [177, '177-deferral']))).message).toContain(
      'the same classes, method and term',
    );
  });

  test('an order that reaches back leaves the posted balance and the billed rates as they were', async () => {
    const book = await ledgerWith(postings(10));
    const cheaper = set('commodity', '0.24644', { classes: ['2'], kind: 'pga-update', due: '2021-10-31' });
    await book.record([nwn('21-20', '2020-11-01', [cheaper], { issued: '2021-09-12' })]);
    const balance = async (it) =>
      (await it.accounts({ accounts: ['gas'], on: '2021-09-15', monthly: true })).accounts[0].outlook.closing;
    expect([await balance(ledger), await balance(book)]).toEqual(['8138702.92', '8138702.92']);
    expect((await book.history({ class: '2', to: '2021-10-31' })).billed).toMatchObject([
      { from: '2020-11-01', to: '2021-09-11', billed: '0.90732', due: '0.89732' },
    ]);
  });

  test('a missing posting is refused', async () => {
    const holed = await ledgerWith(postings(10, (line) => !line.startsWith('2021-01,27,')));
    expect(await refusalOf(pga({ amortize: [{ account: 'gas' }] }, [162], holed))).toMatchObject({
      code: 'missing-figure',
      message: expect.stringContaining('in 2021-01, no therms are posted for class 27'),
    });
  });

  test.each([[['21-11', '21-12']], [['21-12', '21-11']]])(
    'the plant credit keeps its pace, and a rate case keeps its base: %j',
    async (order) => {
      const book = await ledgerWith(postings(10));
      const base = set('base', '0.70000', { classes: ['2'], kind: 'general-rate-case' });
      await book.record([nwn('21-11', '2021-11-01', [base], { issued: '2020-12-30', status: 'proposed' })]);
      const answer = await pga({ amortize: [{ account: 'edit-plant', method: 'equal-margin' }] }, [], book);
      expect(answer.derivations).toMatchObject([{ amount: '-3000000.00', grossedUp: '-4229940.00' }]);
      const { before, after } = answer.rates.find((it) => it.component === 'schedule-196-plant' && it.class === '2');
      await book.record([answer.proposal]);
      for (const id of order) await book.decide({ filing: id, decision: 'approve', date: '2021-10-20' });
      const moved = (0.7 + (after - before)).toFixed(5);
      expect(await rateOf(book, '2', '2021-11-01', 'base')).toBe(moved);
      expect(await rateOf(book, '2', '2021-11-01', 'base', { knownOn: '2021-10-01', includeProposed: true })).toBe(
        moved,
      );
    },
  );

  test('a term of decades is proved on the filings that were known at its start', async () => {
    const { proofs } = await pga({ amortize: [{ account: 'edit-plant', years: 41 }] });
    expect([proofs[0].until, Math.abs(proofs[0].collected / proofs[0].opening - 1) < 0.002]).toEqual([
      '2062-10-31',
      true,
    ]);
  });

  test('the earnings test, the true-up and the tax on what the filing changes', async () => {
    const earnings = {
      ...{ component: 'earnings', sheet: '199-1', 'rate-base': '1443906000', 'equity-share': '50' },
      ...{ earned: '11.4', threshold: '10.4', share: '33', 'gross-up': '1.40998' },
    };
    const trueUp = [
      { component: 'schedule-180-plant', forecast: '-3000000', actual: '-2500000', 'gross-up': '1.40998' },
    ];
    const more = { earnings, 'true-up': trueUp, keep: ['commodity', 'pipeline-capacity', 'schedule-180-gas-reserves'] };
    const priced = [177, '177-incremental', 180];
    const cat = { component: 'schedule-177-incremental', percent: '0.57' };
    const taxed = await pga({ ...more, cat }, priced);
    expect(taxed.derivations.map(({ grossedUp }) => grossedUp).slice(0, 2)).toEqual(['-3359199.66', '704990.00']);
    // With the tax's own component as it was, `impact` gives the change in revenue by other means.
    const untaxed = await pga({ ...more, keep: [...more.keep, cat.component] }, priced);
    const { revenue } = await ledger.impact({
      whatIf: untaxed.proposal,
      determinants: forecast,
      without: ['distribution-capacity', 'storage'],
    });
    expect(Math.abs(taxed.derivations[2].amount - revenue.change * 0.0057)).toBeLessThan(0.02);
    await (await ledgerWith(postings(1))).record([taxed.proposal]);
  });

  test("a bill credit is Advice 15-04's, and falls on one bill", async () => {
    const book = await shippedLedger();
    const { amount, proposal } = await book.allocate({
      ...{ amount: '-9899580', share: '20', residual: '-23408', revenueSensitive: '2.777', method: 'equal-margin' },
      ...{
        determinants: shipped('determinants/15-04.csv'),
        on: '2014-01-01',
        classes: '2,03CSF,03ISF,31CSF,31ISF,32CSF,32ISF',
      },
      without: ['distribution-capacity', 'storage'],
      proposal: {
        filing: 'c',
        kind: 'bill-credit',
        component: 'storage-credit',
        sheet: '185-9',
        effective: '2021-06-01',
      },
    });
    expect(amount).toBe('-2003324.00');
    expect(proposal.text).toMatch(
      /until: 2021-06-30[^]*rate: -0.00446\n +usage-from: 2020-01-01\n +usage-to: 2020-12-31/,
    );
    expect(proposal.text).not.toMatch(/account|charge:/);
    await approve(book, { proposal }, '2021-06-01');
    const credit = async (from, to) =>
      (await book.bill({ class: '2', from, to, therms: 30, earlierTherms: 583 })).lines.filter(({ amount }) =>
        amount.startsWith('-'),
      );
    expect(await credit('2021-05-15', '2021-06-15')).toMatchObject([{ amount: '-2.60' }]);
    expect(await credit('2021-06-15', '2021-07-15')).toEqual([]);
  });
});

describe('an invented utility', () => {
  const on = '2022-11-01';
  const open = (terms = {}) => benchWith(filing('a', on, [account('gas', { balance: '1000000', ...terms })]));
  const INPUTS = { filing: 'p', issued: on, effective: on, 'revenue-sensitive': '0', amortize: [{ account: 'gas' }] };
  const forecast = csv('R,1,12000000,100');

  test('a limit lets a share of revenue into rates and carries the rest, in each interface', async () => {
    const ledger = await open();
    const input = json({ ...INPUTS, limit: { percent: '3', revenue: '20000000' } });
    const answer = await ledger.pga(input, { determinants: forecast });
    expect(answer).toMatchObject({
      derivations: [{ rate: '0.05000' }],
      proofs: [{ collected: '600000.00', carried: '400000.00', leftOver: '0.00' }],
    });
    const files = [scratchFile('pga.json', input.text), '--determinants', scratchFile('v.csv', forecast.toString())];
    expect((await ratebook(['pga', ...files, '--ledger', ledger.path])).stdout).toMatch(
      /600,000.00 +2023-10-31 +400,000.00 +0.00/,
    );
    const reply = await (
      await serve(ledger.path)
    ).post(`${GAS}/pga`, { file: input, determinants: forecast.toString() }, WRITER);
    expect(reply.json.proofs).toEqual(answer.proofs);
  });

  test('part of a balance leaves the rest with its interest', async () => {
    const ledger = await open({ interest: '12' });
    const pga = (part) =>
      ledger.pga(json({ ...INPUTS, amortize: [{ account: 'gas', ...part }] }), { determinants: forecast });
    // 750,000 × 1.01^12, and 250,000 × 0.01 / (1 - 1.01^-12) over a million therms a month.
    for (const part of [{ amount: '250000' }, { percent: '25' }])
      expect(await pga(part)).toMatchObject({ derivations: [{ rate: '0.02221' }], proofs: [{ carried: '845118.77' }] });
    expect((await refusalOf(pga({ amount: '-5' }))).message).toContain('between 0 and its balance');
  });

  test('no proposal is written if another filing would cut the term short', async () => {
    const ledger = await open();
    await ledger.record([json(filing('later', '2023-05-01', [set('gas', '0.00100')], { issued: '2022-10-01' }))], {
      accept: 'all',
    });
    expect((await refusalOf(ledger.pga(json(INPUTS), { determinants: forecast }))).code).toBe('unproved');
  });

  test('rates that start within a month leave nothing, once the forecast is really billed', async () => {
    const terms = { balance: '1000000', interest: '12' };
    const ledger = await benchWith(filing('a', '2022-02-01', [set('gas', '0.05000'), account('gas', terms)]));
    const post = (from, count) => {
      const month = (at) => new Date(Date.UTC(2022, from + at)).toISOString().slice(0, 7);
      return ledger.post([
        Array.from({ length: count }, (_, at) => ({ month: month(at), class: 'R', therms: '1000000' })),
      ]);
    };
    await post(1, 3);
    const input = json({ ...INPUTS, issued: '2022-05-15', effective: '2022-07-16', decimals: 9 });
    await approve(ledger, await ledger.pga(input, { determinants: forecast }), '2022-06-01');
    await post(4, 15);
    const [{ months }] = (await ledger.accounts({ monthly: true, on: '2023-07-31', allowStale: true })).accounts;
    expect([months.at(-1).month, Math.abs(months.at(-1).closing) < 0.1]).toEqual(['2023-07', true]);
  });

  test('a rate that moves another is billed alike by one bill and by a file of them', async () => {
    const moved = filing('b', on, [set('base', '0.49000', { moves: 'case' })]);
    const ledger = await benchWith(filing('a', '2022-06-01', [set('base', '0.70000')]), moved);
    const period = { class: 'R', from: '2022-11-10', to: '2022-12-10', therms: '100' };
    // 10 + 100 × (0.70 - 0.01 + 0.40).
    expect((await ledger.bill(period)).total).toBe('119.00');
    const bills = scratchFile('bills.csv', `${Object.keys(period)}\n${Object.values(period)}\n`);
    expect((await ratebook(['rebill', bills, '--ledger', ledger.path])).stdout).toContain('119.00');
    const misnamed = filing('c', '2022-12-01', [set('base', '0.50000', { moves: 'cas' })]);
    expect((await refusalOf(ledger.record([json(misnamed)]))).message).toContain('no filing cas');
  });

  test('the classes are weighed by a margin that starts with the new rates', async () => {
    const ledger = await benchWith(filing('a', on, [account('gas', { balance: '7360' }), set('base', '0.60000')]));
    const rates = async (method) =>
      (await ledger.pga(json({ ...INPUTS, amortize: [{ account: 'gas', method }] }), { determinants })).rates[0].after;
    // R has 48,000 of a margin of 73,600, and 72,000 of a revenue of 97,600, over 60,000 therms.
    expect([await rates('equal-margin'), await rates('equal-revenue')]).toEqual(['0.08000', '0.09049']);
  });

  describe('an allocation', () => {
    const allocate = (ledger, terms) =>
      ledger.allocate({
        ...{ amount: '6000000', method: 'equal-cent', revenueSensitive: '0', on, determinants: forecast },
        proposal: { filing: 'p', component: 'storm', sheet: '9', issued: '2022-10-01', ...terms },
      });

    test('collects its amount once, however long its term', async () => {
      const ledger = await benchWith();
      const answer = await allocate(ledger, { until: '2025-10-31' });
      expect(answer).toMatchObject({
        yearly: '2000000.00',
        rates: [{ rate: '0.16667' }],
        term: { closing: '-120.00' },
      });
      expect(answer.proposal.text).toContain('term-months: 36');
      // 6,000,000 × 0.005 / (1 - 1.005^-36) is 182,531.62 a month.
      expect((await allocate(ledger, { until: '2025-10-31', interest: '6' })).rates[0].rate).toBe('0.18253');
    });

    test('is not approved from a later day in silence', async () => {
      const ledger = await benchWith();
      await ledger.record([(await allocate(ledger, {})).proposal]);
      const decision = { filing: 'p', decision: 'approve', date: '2022-10-20', effective: '2023-01-01' };
      expect((await refusalOf(ledger.decide(decision))).message).toContain('61 days shorter');
      expect(codesOf(await ledger.decide({ ...decision, accept: 'changed-term' }))).toEqual(['changed-term']);
    });

    test.each([
      [{ kind: 'bill-credit' }, 'amount'],
      [{ usageFrom: on }, 'usageFrom'],
      [{ kind: 'general-rate-case', interest: '5' }, 'interest'],
    ])('%j is refused', async (terms, field) =>
      expect((await refusalOf(allocate(await benchWith(), terms))).field).toBe(field),
    );
  });
});
