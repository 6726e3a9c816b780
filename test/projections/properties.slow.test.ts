import fc from 'fast-check';
import { addFigures, Exact } from '../../events/values/figure';
import { Tariff } from '../../projections/tariff';
import { BooksService } from '../../src/platform/ledger/books.service';
import { filing, RATE_CASE, restate, set } from '../support/filings';
import { asFile, ledgerWith, liveDigest } from '../support/ledger';

const dayAt = (offset) => new Date(Date.UTC(2022, 0, 1 + offset)).toISOString().slice(0, 10);
const offset = fc.integer({ min: 0, max: 24 }).map((n) => n * 15);
const rate = fc.integer({ min: -999, max: 99_999 }).map((n) => (n / 1e5).toFixed(5));
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const anyChange = fc.record({
  component: fc.constantFrom('base', 'commodity', 'rider'),
  rate,
  restates: fc.constantFrom(false, false, false, true),
  lasts: sometimes(offset),
  basis: fc.constantFrom('filed', 'filed', 'reported'),
  months: sometimes(fc.constantFrom(['1', '2', '3'], ['3', '4', '5', '6'])),
  when: sometimes(fc.constantFrom({ supply: 'winter' }, { city: 'avon' }, { supply: 'winter', city: 'avon' })),
});

const FIRST = { ...RATE_CASE, changes: [...RATE_CASE.changes, set('rider', '0.00000')] };

const anyFilings = fc
  .array(fc.record({ start: offset, issued: offset, changes: fc.array(anyChange, { minLength: 1, maxLength: 3 }) }), {
    minLength: 1,
    maxLength: 6,
  })
  .map((drafts) =>
    drafts.map(({ start, issued, changes }, index) =>
      filing(
        `f${index}`,
        dayAt(start),
        changes.map(({ component, rate, restates, lasts, months, ...rest }) => {
          const more = { ...rest, until: lasts === undefined ? undefined : dayAt(start + (lasts as number)) };
          return restates ? restate({ R: { [component]: rate } }, more) : set(component, rate, { ...more, months });
        }),
        { issued: dayAt(issued) },
      ),
    ),
  );

const anyOptions = fc.record({ supply: fc.constantFrom('annual', 'winter'), city: fc.constantFrom('none', 'avon') });
const holds = (seed, numRuns, ...args) => fc.assert(fc.asyncProperty(...(args as [never, never])), { seed, numRuns });

/** The rules of "which change applies", read word for word, with no index. In hundred-thousandths; null for no charge. */
function naiveRate(filings, day, options, knownOn = '9999') {
  const started = filings
    .filter(({ issued }) => issued <= knownOn)
    .flatMap((each) =>
      each.changes.map((change, place) => ({
        ...change,
        start: each.effective,
        order: [each.effective, change.basis === 'reported' ? 0 : 1, each.issued, each.filing, place].join(),
      })),
    )
    .filter(
      (change) =>
        change.charge === 'volumetric' && change.start <= day && (change.restates || change.classes[0] === 'R'),
    )
    .sort((a, b) => (a.order < b.order ? -1 : 1));
  let standing = [];
  for (const change of started) {
    const [[component, value]] = change.restates
      ? Object.entries(change.restates.R)
      : [[change.component, change.rate]];
    const same = (key, old) => JSON.stringify(old[key]) === JSON.stringify(change[key]);
    standing = standing.filter(
      (old) => !(same('when', old) && (change.restates || (old.component === component && same('months', old)))),
    );
    standing.push({ ...change, component, value });
  }
  const values = new Map();
  const applies = ({ until = day, months, when = {} }) =>
    day <= until &&
    (!months || months.includes(String(Number(day.slice(5, 7))))) &&
    Object.entries(when).every(([name, value]) => options[name] === value);
  for (const { component, value } of standing
    .filter(applies)
    .sort((a, b) => Object.keys(a.when ?? {}).length - Object.keys(b.when ?? {}).length)) {
    values.set(component, Math.round(Number(value) * 1e5));
  }
  return values.size === 0 ? null : [...values.values()].reduce((a, b) => a + b);
}

async function recordedOneByOne(filings) {
  const ledger = await ledgerWith([FIRST]);
  for (const each of filings) await ledger.record([asFile(each)], { accept: ['all'] });
  return ledger;
}

const everything = (ledger, options, at = undefined) =>
  Promise.all([
    ledger.history({ class: 'R', options, at }),
    ledger.rates({ on: dayAt(200), options, at }),
    ledger.bill({ class: 'R', from: dayAt(50), to: dayAt(95), therms: 77, options, at }),
  ]);

test('rates are those of a naive reading of the rules, on any day and knowledge date', () =>
  holds(
    1,
    60,
    anyFilings,
    anyOptions,
    fc.array(fc.tuple(fc.nat(500), offset), { minLength: 10 }),
    async (filings, options, days) => {
      const ledger = await ledgerWith([FIRST, ...filings]);
      for (const [on, knownOn] of days.map((pair) => pair.map(dayAt))) {
        const { classes } = await ledger.rates({ classes: ['R'], on, knownOn, options });
        const found = classes[0].charges.find(({ charge }) => charge === 'volumetric');
        expect(found ? Math.round(Number(found.blocks[0].rate) * 1e5) : null).toBe(
          naiveRate([FIRST, ...filings], on, options, knownOn),
        );
      }
    },
  ));

test('a bill is that of a day-by-day count in whole numbers, and its lines add up to its total', () =>
  holds(
    2,
    60,
    anyFilings,
    anyOptions,
    fc.nat(300),
    fc.integer({ min: 1, max: 45 }),
    fc.nat(5000),
    async (filings, options, from, days, therms) => {
      const runs = [];
      for (let day = from + 1; day <= from + days; day += 1) {
        const rate = naiveRate([FIRST, ...filings], dayAt(day), options);
        if (runs.at(-1)?.rate === rate) runs.at(-1).days += 1;
        else runs.push({ rate, days: 1 });
      }
      const cents = ({ rate, days: length }) => {
        const [top, bottom] = [BigInt(Math.abs(rate) * therms * length), BigInt(days * 1000)];
        return Math.sign(rate) * Number((2n * top + bottom) / (2n * bottom));
      };
      const ledger = await ledgerWith([FIRST, ...filings]);
      const bill = await ledger.bill({ class: 'R', from: dayAt(from), to: dayAt(from + days), therms, options });
      const inCents = (money) => Number(money.replace('.', ''));
      expect(inCents(bill.total)).toBe(runs.reduce((sum, run) => sum + cents(run), 1000));
      expect(bill.lines.reduce((sum, { amount }) => sum + inCents(amount), 0)).toBe(inCents(bill.total));
    },
  ));

test('the order of recording changes no answer', () =>
  holds(
    3,
    25,
    anyFilings.chain((all) => fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length }))),
    anyOptions,
    async ([filings, shuffled], options) => {
      const [one, other] = [await recordedOneByOne(filings), await recordedOneByOne(shuffled)];
      expect(await everything(other, options)).toEqual(await everything(one, options));
      expect(await other.replay()).toEqual(await one.replay());
    },
  ));

test('an answer at a position never changes', () =>
  holds(4, 25, anyFilings, anyOptions, async ([first, ...later], options) => {
    const ledger = await recordedOneByOne([first]);
    const then = await everything(ledger, options);
    for (const each of later) await ledger.record([asFile(each)], { accept: ['all'] });
    await ledger.correct([asFile({ ...first, changes: [set('base', '9.00000')] })], {
      reason: 'A slip',
      accept: ['all'],
    });
    const reopened = await ledgerWith([], ledger.path);
    expect(await everything(reopened, options, then[0].position)).toEqual(then);
  }));

test('the projections after a replay equal those built as events arrived', () =>
  holds(5, 25, anyFilings, anyOptions, async (filings, options) => {
    const ledger = await ledgerWith([FIRST]);
    for (const each of filings) {
      await ledger.record([asFile(each)], { accept: ['all'] });
      await everything(ledger, options);
    }
    const [live, digest] = [await everything(ledger, options), await liveDigest(ledger)];
    expect((await ledger.replay()).digest).toEqual(digest);
    expect(await everything(ledger, options)).toEqual(live);
  }));

test('a change that alters no rate alters no bill', () =>
  holds(6, 40, fc.integer({ min: 1, max: 40 }), fc.nat(9000), rate, async (day, therms, moved) => {
    const bill = async (ledger) => {
      const { total, lines } = await ledger.bill({ class: 'L', from: dayAt(0), to: dayAt(31), therms });
      return [total, lines.map(({ amount }) => amount)];
    };
    const ledger = await ledgerWith([RATE_CASE]);
    const before = await bill(ledger);
    const same = restate(
      { L: { base: ['0.3', '0.2', '0.1'], up: moved, down: (-moved).toFixed(5) } },
      { blocks: ['1000.0', '5000'] },
    );
    await ledger.record([asFile(filing('same', dayAt(day), [same]))], { accept: ['all'] });
    expect(await bill(ledger)).toEqual(before);
  }));

test("a view's standing of a filing is the register's, however it was corrected or decided later", () =>
  holds(7, 25, anyFilings, fc.array(fc.tuple(fc.nat(5), fc.boolean()), { maxLength: 4 }), async (filings, steps) => {
    const all = filings.map((each, at) => ({ ...each, status: at % 3 === 2 ? 'proposed' : 'approved' }));
    const ledger = await ledgerWith([FIRST, ...all]);
    for (const [at, isCorrection] of steps) {
      const each = all[at % all.length];
      if (isCorrection)
        await ledger.correct([asFile({ ...each, title: `Title ${at}` })], { reason: 'A slip', accept: ['all'] });
      else
        await ledger
          .decide({ filing: each.filing, decision: 'suspend', date: dayAt(400) })
          .catch(({ code }) => expect(code).toBe('invalid-decision'));
    }
    const book = await ledger.context.get(BooksService).current('test-gas');
    const commits = book.commits().filter((commit) => commit.type === 'filing');
    for (const view of book
      .commits()
      .flatMap(({ head: { position } }) => [{ position }, { position, knownOn: dayAt(180) }]))
      for (const commit of commits) {
        const standing = book.filings.standing(commit.opening.filing, view);
        const counted = standing?.counts && standing.version === commit ? standing : null;
        expect(new Tariff(book, view).countedStanding(commit)).toEqual(counted);
      }
  }));

test('figures add up as they do in decimal.js, on both sides of the limit for whole numbers', () => {
  const figure = fc.stringMatching(/^-?(0|[1-9]\d{0,2}|[1-9]\d{8,14})(\.\d{1,6}|\.0{0,12}\d{1,8})?$/);
  fc.assert(
    fc.property(fc.array(figure, { maxLength: 4 }), (figures) => {
      const decimals = Math.max(0, ...figures.map((each) => each.split('.')[1]?.length ?? 0));
      const sum = figures.reduce((total, each) => total.plus(each), new Exact(0));
      expect(addFigures(figures)).toBe(sum.toFixed(decimals));
    }),
    { seed: 8, numRuns: 3000 },
  );
});

test("`changes` lists every cause of the history under any options, and nothing that no options' history has", () =>
  holds(7, 40, anyFilings, async (filings) => {
    const ledger = await ledgerWith([FIRST, ...filings]);
    const key = (on, { component, before, after }) => [on, component, before, after].join();
    const causes = new Set();
    for (const supply of ['annual', 'winter']) {
      for (const city of ['none', 'avon']) {
        const history = await ledger.history({ class: 'R', options: { supply, city } });
        for (const entry of history.changes) for (const cause of entry.causes) causes.add(key(entry.on, cause));
      }
    }
    const { changes } = await ledger.changes({ classes: ['R'] });
    expect(new Set(changes.map((change) => key(change.on, change)))).toEqual(causes);
  }));
