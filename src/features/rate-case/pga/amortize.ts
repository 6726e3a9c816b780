import { addMonths, monthWith } from '../../../../events/accounts/month';
import { CARRIED } from '../../../../events/rules/account';
import { addDays, firstOfMonth, LAST_DAY } from '../../../../events/values/calendar';
import { Exact, type Figure, sumOf, toMoney, UNKNOWN } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { accountsBy, type DeferralAccount, findAccount } from '../../../../projections/accounts/accounts';
import type { RollForward } from '../../../../projections/accounts/roll-forward';
import { findClasses } from '../../../../projections/catalog/classes';
import { measuresOf } from '../../../../projections/catalog/measures';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { chargeOn } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { renewAccount } from '../proposal/account-terms';
import { oneOrMany } from '../proposal/renewal';
import { isUnknown, newSetting, type Setting, componentSettings } from '../proposal/settings';
import { spread, type Weights } from '../spread';
import { blockBounds, MONTHS_A_YEAR, type Volumes } from '../volumes';
import { carrierCharge, type Method, weighClass } from '../weights';
import type { Amortized } from './inputs';
import { checkUnset, classCodes, paying, refuse, volumesFor, warnIfSeasonal, type Work } from './work';

interface Balance {
  readonly balance: Figure;
  readonly through: string | null;
  /** The renewed rule's `balance`: a given figure only if there is no posted balance to carry. */
  readonly stated: Figure;
}

function openingBalance(
  { evidence, renewal, inputs }: Work,
  books: RollForward,
  account: DeferralAccount,
  given?: Figure,
): Balance {
  const { months, stop } = books.roll(account);
  const last = months.at(-1);
  if (given !== undefined) return { balance: given, through: null, stated: last ? CARRIED : given };
  if (last) {
    // The month before the issue date may not be closed yet.
    if (stop && (stop.month <= (books.lastPosted ?? '') || stop.month < addMonths(monthWith(inputs.issued), -1))) {
      evidence.warn(
        'missing-figure',
        say`The balance of ${the.id(account.id)} is that of ${the.month(last.month)}. In ${the.month(stop.month)}, ${stop.reason}.`,
      );
    }
    return { balance: last.closing, through: last.month, stated: CARRIED };
  }
  if (account.opened.dated.start === renewal.effective && account.balance !== UNKNOWN) {
    return { balance: account.balance, through: null, stated: CARRIED };
  }
  const why = stop ? `. In ${stop.month}, ${stop.reason}` : '';
  throw refuse(
    say`Account ${the.id(account.id)} has no posted balance${why}. Post its months, or give its ${the.key('balance')}.`,
  );
}

/** The component's settings for the classes, with a new one for each class that has none. */
function settingsFor(work: Work, { current: { rule, dated } }: DeferralAccount, named?: readonly string[]): Setting[] {
  const { tariff, renewal, volumes } = work;
  const { component, tracks } = rule;
  const own = componentSettings(renewal.settings, component).filter(({ code }) => named?.includes(code) ?? true);
  const tracking = tracks === undefined ? volumes : paying(componentSettings(renewal.settings, tracks), false);
  const codes = named ?? classCodes(own.length > 0 ? own : tracking);
  const fresh = codes.flatMap((code) => {
    const charge = carrierCharge(
      chargesWith(tariff, code, renewal.effective).filter(({ per }) => per === measuresOf(tariff).unit),
    );
    if (!charge || own.some((setting) => setting.code === code)) return [];
    const { kind, sheet } = own[0] ?? { kind: dated.change.kind, sheet: dated.change.sheet?.number };
    const setting = newSetting({
      code,
      component,
      charge,
      kind: kind === 'rule' ? 'deferral-amortization' : kind,
      sheet,
    });
    return { ...setting, until: renewal.last };
  });
  return [...own, ...fresh];
}

/** Classes are weighed by the rates that they pay until the new ones start. */
function weigh({ tariff, renewal, year }: Work, method: Method, { code, charge }: Setting, volumes?: Volumes): Weights {
  const eve = addDays(renewal.effective, -1);
  const before = chargeOn(tariff, code, charge.charge, eve, {});
  const day = before?.parts.length && blockBounds(before) === blockBounds(charge) ? eve : renewal.effective;
  const none = { code, file: '', rows: [], therms: '0', unit: measuresOf(tariff).unit, customers: '0', options: {} };
  return weighClass(tariff, day, method, volumes ?? none, charge, year);
}

function amortizeOne(work: Work, books: RollForward, account: DeferralAccount, entry: Amortized): void {
  const { tariff, renewal, inputs } = work;
  const { years = '1', method = 'equal-cent' } = entry;
  const { rule, dated } = account.current;
  const { component } = rule;
  const term = new Exact(years).times(MONTHS_A_YEAR).round().toNumber();
  if (term < 1 || term > 1200)
    throw refuse(say`Account ${the.id(account.id)} must be amortized over 1 month to 100 years.`);
  const named = entry.classes ? findClasses(tariff, entry.classes) : dated.change.classes;
  const own = settingsFor(work, account, named);
  checkUnset(work, own);
  const priced = paying(own, named !== undefined).filter((setting) => setting.isDefault || !isUnknown(setting));
  const fixed = priced.find(({ charge }) => charge.per !== measuresOf(tariff).unit);
  if (fixed)
    throw refuse(
      say`${the.component(component)} is part of the ${the.id(fixed.charge.charge)} charge of class ${fixed.code}, which usage cannot price.`,
    );
  const volumes = volumesFor(work, component, classCodes(priced.filter(({ isDefault }) => isDefault)));

  const { balance, through, stated } = openingBalance(work, books, account, entry.balance);
  const yearly = new Exact(balance).times(rule['gross-up'] ?? 1).div(years);
  const weights = [...groupBy(priced, ({ code }) => code)].map(([code, [setting]]) =>
    weigh(
      work,
      method,
      setting as Setting,
      volumes.find((each) => each.code === code),
    ),
  );
  const { rates } = spread(yearly.toFixed(), '0', weights, inputs.decimals);
  const day = addDays(firstOfMonth(renewal.effective, term), Number(renewal.effective.slice(8)) - 2);
  const until = term === MONTHS_A_YEAR ? renewal.last : day < LAST_DAY ? day : LAST_DAY;
  for (const setting of own) {
    const value = oneOrMany(rates.flatMap((each) => (each.class === setting.code ? each.rate : [])));
    const more = { until: setting.until && until };
    if (priced.includes(setting)) renewal.set(setting, 'priced', value, more);
    else renewal.set(setting, 'kept', setting.value, more);
  }
  warnIfSeasonal(work, priced);

  const renewed = renewAccount(account, { balance: stated, yearly: undefined, 'term-months': term }, renewal, until);
  work.rules.push({
    ...renewed,
    classes: renewed.classes && [...new Set([...renewed.classes, ...classCodes(priced)])],
  });
  const [one, other] = new Set(rates.map(({ rate }) => rate));
  work.derivations.push({
    ...{ component, of: account.id, classes: classCodes(priced), balance: toMoney(new Exact(balance)), through, years },
    ...{ amount: toMoney(new Exact(balance).div(years)), grossedUp: toMoney(yearly) },
    quantity: sumOf(volumes.map(({ therms }) => therms)).toFixed(),
    rate: other === undefined ? (one ?? null) : null,
  });
}

export function amortize(work: Work, books: RollForward, entry: Amortized): void {
  const { tariff, renewal } = work;
  const open = accountsBy(tariff, renewal.effective);
  const id = findAccount(
    open.map((account) => account.id),
    entry.account,
    tariff.book.id,
  );
  if (work.rules.some((rule) => rule.id === id)) throw refuse(say`${the.key('amortize')} names ${id} twice.`);
  const [account, twin] = open.filter((each) => each.id === id) as [DeferralAccount, DeferralAccount?];
  if (twin) throw refuse(`Several accounts have the id ${id}. Correct their filings, so that each has its own.`);
  amortizeOne(work, books, account, entry);
}
