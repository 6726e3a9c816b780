import { readFileSync } from 'node:fs';
import { ratebook } from '../../support/cli';
import { filing, rule, set } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { account, bookWith, entries, monthly, OPENED, table, volumes } from './support';

const JANUARY = [volumes('2022-01,R,,5000'), entries('2022-01,gas,,2100,')];

test('the same again is a no-op, and another figure needs a reason', async () => {
  const ledger = await bookWith(OPENED);
  const first = await ledger.post(JANUARY, { date: '2022-02-10' });
  expect(first).toMatchObject({ added: 2, unchanged: 0, restated: [], warnings: [] });
  expect(await ledger.post([volumes('Jan 2022,r,1,"5,000.0"')])).toMatchObject({ unchanged: 1, head: first.head });

  const changed = [volumes('2022-02,R,,1', '2022-01,R,,6000')];
  expect(await refusalOf(ledger.post(changed))).toMatchObject({ code: 'already-posted', faults: [{ line: 3 }] });
  expect((await refusalOf(ledger.post(changed, { restate: 'Misread', date: '2022-02-09' }))).message).toContain(
    '2022-02-10',
  );
  expect(await ledger.post(changed, { restate: 'Misread', dryRun: true })).toMatchObject({
    added: 1,
    head: first.head,
  });
  expect((await ledger.post(changed, { restate: 'Misread', date: '2022-03-10' })).restated).toMatchObject([
    { month: '2022-01', before: '5000', after: '6000' },
  ]);

  const collected = async (view) => (await monthly(ledger, 'gas', view)).months[0]?.collected;
  expect(await collected({})).toBe('120.00');
  expect(await collected({ at: first.position })).toBe('100.00');
  expect(await collected({ knownOn: '2022-03-09' })).toBe('100.00');
  expect(await collected({ knownOn: '2022-02-09' })).toBeUndefined();
  expect((await ledger.log({ after: first.position - 1 })).events).toMatchObject([
    { type: 'FiguresPosted', summary: '1 volume and 1 entry for 2022-01' },
    { type: 'FiguresRestated', summary: '2 volumes for 2022-01 to 2022-02: Misread' },
  ]);
});

test('postings verify, and go through an export with their digest', async () => {
  const [ledger, copy, path] = [await bookWith(OPENED), await ledgerWith(), scratchPath('book.jsonl')];
  const bare = (await ledger.replay()).digest;
  await ledger.post(JANUARY);
  await ledger.export(path);
  await copy.import(path);
  expect(await copy.verify()).toMatchObject({ ok: true, head: (await ledger.verify()).head });
  expect((await copy.replay()).digest).toBe((await ledger.replay()).digest);
  expect((await copy.replay()).digest).not.toBe(bare);
});

test.each([
  [volumes('2022-01,X,,1'), 'no class "X"'],
  [volumes('2022-01,R,2,1'), 'no block 2'],
  [volumes('2022-01,L,,10'), 'a row for each block'],
  [volumes('2022-01,R,,-1'), 'zero or more'],
  [volumes('2022-01,R,,'), 'therms is missing'],
  [table('month,class,Dth', '2022-01,R,'), 'Dth is missing'],
  [table('month,class,Dth', '2022-01,R,-1'), 'Dth is -1'],
  [volumes('2022-13,R,,1'), 'is not a month'],
  [volumes('2022-01,R,,1', '2022-01,R,1,1'), 'also on line 2'],
  [entries('2022-01,gass,1,,'), 'Did you mean gas'],
  [entries('2022-01,gas,,,'), 'amount or cost is missing'],
  [entries('2022-01,gas,1.005,,'), 'whole cents'],
  [entries('2022-01,gas,1,,', '2022-01,gas,2,,'), 'a memo of its own'],
  [table('month,class,volume', ',,Ccf', '2022-01,R,1'), 'Ccf'],
  [table('month,class,dollars', '2022-01,R,1'), 'class with therms'],
])('%j posts nothing', async (bad, why) => {
  const ledger = await bookWith(OPENED);
  const { position } = await ledger.verify();
  expect((await refusalOf(ledger.post([volumes('2022-05,R,,1'), bad]))).message).toContain(why);
  expect((await ledger.verify()).position).toBe(position);
});

test('one table may hold both kinds, in Dth, and says what it does not read', async () => {
  const ledger = await bookWith(OPENED);
  const both = table('Month,Class,Dth,Account,Cost,Clerk', '1/1/2022,R,500,,,Al', '1/1/2022,,,gas,2100,Al');
  expect((await ledger.post([both])).warnings).toMatchObject([{ code: 'unused-column' }]);
  expect((await monthly(ledger, 'gas')).months).toMatchObject([{ collected: '100.00', deferred: '90.00' }]);
});

test.each(['2022/1', '2022M01', 'Jan22', '1.2022', '1/1/2022', '31/01/2022', '44562'])(
  '%s is January',
  async (month) => {
    const ledger = await bookWith(OPENED);
    await ledger.post([volumes('2022-01,R,,5000')]);
    expect(await ledger.post([volumes(`${month},R,,5000`)])).toMatchObject({ added: 0, unchanged: 1 });
  },
);

describe('a general ledger', () => {
  const NO_COST = [volumes('2022-01,R,,0'), entries('2022-01,gas,,0,')];
  const post = async (header, rows, options = {}) => {
    const ledger = await bookWith(OPENED);
    const file = table(`month,account,${header}`, ...rows.map((row) => `2022-01,gas,${row}`));
    await ledger.post([...NO_COST, file], options);
    return (await monthly(ledger, 'gas')).months[0].deferred;
  };

  test.each([
    ['amount,DR/CR,memo', ['5000.00,CR,a', '200.00,DR,b']],
    ['amount,Type,memo', ['5000.00,Credit,a', '200.00,Debit,b']],
    ['amount,D/C,memo', ['5000.00,C,a', '200.00,D,b']],
    ['amount,,memo', ['5000.00,CR,a', '200.00,,b']],
    ['amount,sign,memo', ['-5000.00,CR,a', '200.00,DR,b']],
    ['amount,memo', ['4800.00,CR']],
    ['amount,memo', ['5000.00 CR,a', '200.00 DR,b']],
    ['debit,credit,memo', [',5000.00,a', '200.00,-,b']],
    ['Entered Dr,Entered Cr', ['200.00,"5,000.00"']],
    ['debit,credit,amount', ['200,5000,-4800']],
    ['amount,credit,memo', [',5000.00,a', '200.00,,b']],
    ['debit,credit,memo', [',(5000.00),a', '200.00,,b']],
    ['amount,Currency,Reversed,Status', ['-4800.00,usd,No,Posted']],
  ])('%s with %j owes customers 4,800', async (header, rows) => {
    expect(await post(header, rows)).toBe('-4800.00');
  });

  test.each([
    ['amount', ['5000.00,CR'], 'the row has 4 cells'],
    ['amount,interest', ['5000.00,12.50'], '"interest" holds money'],
    ['amount,zeta', ['5000.00,-1'], '"zeta" holds figures'],
    ['amount,sign,memo', ['5000.00,CR,a', '1,DR,b', '2,,c'], 'does not say whether'],
    ['amount,sign', ['5000.00,reversal'], 'does not say whether'],
    ['amount,sign', ['-5000.00,DR'], 'marked as a debit'],
    ['amount,memo', ['5000.00,CR', '1,fee'], 'a column of their own'],
    ['debit,credit,memo', [',5000,a', ',-200,b'], 'write it as a debit'],
    ['debit,credit,amount', ['200,5000,100'], 'Give one of the two'],
    ['cost,credit', ['200,50'], 'of a cost or of an amount'],
    ['amount,memo', ['1,True-up', '1,TRUE-UP'], 'also on line 2'],
    ['amount,currency', ['5000.00,CAD'], 'the book is in USD'],
    ['amount,reversal', ['5000.00,yes'], 'with the other sign'],
    ['amount,S/H', ['5000.00,H'], 'with the other sign'],
    ['amount,status', ['5000.00,Void'], 'or not at all'],
  ])('%s with %j is refused', async (header, rows, reason) => {
    expect((await refusalOf(post(header, rows))).message).toContain(reason);
  });

  test('may have a balance that the user says to ignore', async () => {
    expect(await post('amount,Balance', ['10.00,1210.00'], { ignore: ['balance'] })).toBe('10.00');
  });

  test('with an entry from before its account opens is refused', async () => {
    const refused = await refusalOf((await bookWith(OPENED)).post([entries('2012-01,gas,100,,')]));
    expect(refused.message).toContain('in no balance');
  });

  test('in thousands is refused', async () => {
    const file = table('Deferrals ($000s)', 'month,account,amount', '2022-01,gas,5');
    expect((await refusalOf((await bookWith(OPENED)).post([file]))).message).toContain('may scale');
  });

  test('posts an entry once, whatever the case of its memo', async () => {
    const ledger = await bookWith(OPENED);
    await ledger.post([...NO_COST, entries('2022-01,gas,100,,True-up')]);
    expect(await ledger.post([entries('2022-01,gas,100,,TRUE-UP')])).toMatchObject({ added: 0, unchanged: 1 });
    await ledger.post([entries('2022-01,gas,70,,true-up')], { restate: 'Misread' });
    expect((await monthly(ledger, 'gas')).months[0].deferred).toBe('70.00');
  });

  test('is read by the command', async () => {
    const { path } = await bookWith(OPENED);
    const run = (text) => ratebook(['post', scratchFile('gl.csv', text), '--ledger', path, '--json']);
    await run('month,class,therms,account,cost\n2022-01,R,0,gas,0');
    await run('month,account,amount,DR/CR,memo\n2022-01,gas,5000.00,CR,Refund');
    expect((await run('month,account,credit,memo\n2022-01,gas,5000,REFUND')).json).toMatchObject({
      added: 0,
      unchanged: 1,
    });
    expect((await run('month,account,amount,tax\n2022-02,gas,1,2')).status).toBe(2);
    expect((await ratebook(['accounts', 'gas', '--monthly', '--ledger', path])).stdout).toContain('-5,000.00');
  });
});

test("rebill's volumes and held-back weather amounts, and decoupling's deferrals, are posted as they are written", async () => {
  const weather = {
    'first-read': '12-01',
    'last-read': '05-15',
    coefficient: '0.2',
    cap: '12',
    'cap-percent': '25',
    'set-point': '59',
  };
  const ledger = await bookWith(
    filing('b', '2022-01-01', [
      rule('weather', weather, { classes: ['R'] }),
      rule('decoupling', { baseline: '600', coefficient: '0.2', margin: '0.5' }, { classes: ['R'] }),
      set('warm', ['0.01', '0.02', '0.03'], { classes: ['L'] }),
      account('warm', { balance: '0' }),
    ]),
  );
  const [billed, deferred] = [scratchPath('billed.csv'), scratchPath('deferred.xlsx')];
  const run = (...args) => ratebook([...args, '--ledger', ledger.path]);
  const rows = ['R,100,700,500', 'R,50,500,500', 'L,6000,,', 'L,400,,'].map(
    (row, at) => `${at},2022-01-01,2022-01-31,${row}`,
  );
  const usage = scratchFile('usage.csv', ['account,from,to,class,therms,hdd_normal,hdd_actual', ...rows].join('\n'));
  await run('rebill', usage, '--postings', billed, '--weather-account', 'warm');
  // 200 degree days × 0.2 × 0.50 is $20, of which the cap bills $12.
  expect(readFileSync(billed, 'utf8').trim().split(/\r?\n/).slice(1)).toEqual([
    ...['2022-01,L,1,1400,,,', '2022-01,L,2,4000,,,', '2022-01,L,3,1000,,,', '2022-01,R,1,150,,,'],
    '2022-01,,,,warm,8.00,"Weather adjustment held back, class R"',
  ]);
  const short = scratchFile('short.csv', 'month\n');
  const failing = scratchFile(
    'usage.csv',
    'from,to,class,therms\n2022-01-01,2022-01-31,R,5\n2022-01-01,2022-01-31,X,5',
  );
  expect(await run('rebill', failing, '--postings', short)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('There are no postings'),
  });
  const twice = scratchFile('twice.csv', `account,from,to,class,therms\n${'A,2022-01-01,2022-01-31,R,5\n'.repeat(2)}`);
  expect(await run('rebill', twice, '--postings', short)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('they would count twice'),
  });
  expect(readFileSync(short, 'utf8')).toBe('month\n');
  expect(await ledger.rebill(failing, scratchPath('rows.csv'), { monthly: true })).not.toHaveProperty('postings');
  // Two districts fall 30 therms short in all, at 0.50.
  const periods = [90, 80].map((therms) => ({ month: '2022-01', customers: 1, baseline: 100, therms }));
  const inputs = scratchFile('inputs.json', JSON.stringify({ class: 'R', on: '2022-01-01', periods }));
  await run('decoupling', inputs, '--account', 'warm', '--postings', deferred);
  await ledger.post([billed, deferred]);
  expect((await monthly(ledger, 'warm')).months).toMatchObject([{ deferred: '23.00', collected: '124.00' }]);
});

test('the commands print the months and their outlook', async () => {
  const { path } = await bookWith(OPENED);
  const files = JANUARY.map(({ text }, at) => scratchFile(`${at}.csv`, text));
  expect((await ratebook(['post', ...files, '--ledger', path])).stdout).toContain('2 new figures');
  const { stdout } = await ratebook(['accounts', 'gas', '--monthly', '--ledger', path]);
  expect(stdout).toMatch(/2022-01 +1,200.00 +90.00 +100.00 +6.00 +1,196.00/);
  expect(stdout).toContain('Against the plan: +$96.00 under-collected');
  expect(stdout).toContain('stop at 2022-02: nothing is posted');
});

test('a month that has not begun is refused', async () => {
  const ledger = await bookWith(OPENED);
  await expect(ledger.post(JANUARY, { date: '2021-12-31' })).rejects.toThrow('2022-01 had not begun on 2021-12-31');
});

test('nothing is collected on a stale rate, or on some of the classes that pay', async () => {
  const ledger = await bookWith(OPENED);
  const determinants = { text: 'class,therms,customers\nR,120000,100' };
  await expect(ledger.accounts({ determinants, on: '2026-01-31' })).rejects.toMatchObject({ code: 'stale-rate' });
  expect((await ledger.accounts({ on: '2026-01-31' })).accounts[0].planned).toBe('0.00');
  const others = { text: 'class,therms,customers\nL,0,1' };
  expect((await ledger.accounts({ determinants: others, on: '2022-06-30' })).accounts[0].remaining).toBe('unknown');
});
