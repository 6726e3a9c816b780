import type { Kind } from '../../../events/filings/kinds';
import { Exact, type Figure, isZero, toFigure, UNKNOWN } from '../../../events/values/figure';
import { grouped, nounFor } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import { isPending } from '../../../projections/register/filing-register';
import type { Paper } from '../../reports/docx/paper';
import { type Blocks, bullets, headline, paragraph, section, smallPrint, table } from '../../reports/report';
import { day, figure, joined, message, money, percent, signed, strong, text, type Text } from '../../reports/text';
import { asPercent, type Movement } from '../rate-case';
import { writeMonths } from '../rates';
import type { FiledCredit, Findings } from './report';
import { chargesLeftOut, seasonNote, type Study } from './study';
import { reachesBackTo, type Subject } from './subject';
import { classesNamed, listed } from './words';

const REASONS: Readonly<Partial<Record<Kind, string>>> = {
  'general-rate-case': 'A review of the cost of running the gas system, which sets the base rates.',
  'pga-update': 'An update of the cost of buying gas and bringing it to the system.',
  'edit-amortization': 'The settling of income taxes that were collected under earlier tax rates.',
  'cat-deferral': 'The recovery of a tax on business activity.',
  'deferral-amortization': 'The settling of past differences between what rates collected and what was spent.',
  decoupling: 'An adjustment for gas use that was above or below the forecast.',
  rider: 'A change to a charge for a particular program or service.',
  'bill-credit': 'A credit on bills, for gas that was used earlier.',
};

const AVERAGE_BILL =
  'An average bill is a month of average use in normal weather, before any one-time credit, and before taxes and fees that the tariff gives no figure for.';

const unsigned = (amount: Figure): Figure => amount.replace('-', '');

/** Worked from the amounts, and not from the percent with two decimals, which would round twice. */
const percentChange = ({ before, change }: Movement): Figure | null => asPercent(change, unsigned(before), 1);

function riseOrFall(totals: Movement, decimals = 2): Text {
  if (isZero(totals.change)) return 'stay the same';
  const [amount, share] = [money(toFigure(new Exact(totals.change).abs(), decimals)), percentChange(totals)];
  return text`${totals.change.startsWith('-') ? 'fall' : 'rise'} by ${amount}${share && `, or ${unsigned(share)}%`}`;
}

function averageBills({ unit, sameDay }: Subject, study: Study, revenue: Movement, will: string): Blocks {
  const rows = study.classes.flatMap((each) => {
    const { customers = '0' } = each.volumes;
    if (!each.compared || isZero(customers)) return [];
    const { impact } = each.compared;
    const use = figure(toFigure(new Exact(impact.averageTherms), 1));
    return { ...impact, customers, use, leftOut: chargesLeftOut(each) };
  });
  const [largest] = rows.toSorted((a, b) => new Exact(b.customers).cmp(a.customers));
  if (!largest) return [];
  if (rows.every(({ change }) => isZero(change)))
    return paragraph(`The rates of an average monthly bill ${will} stay the same.`);
  const { name, before, after, use, leftOut } = largest;
  const lead = text`The average monthly bill for ${name}${leftOut && `, before the ${leftOut} charges,`} ${will} ${riseOrFall(largest)}.`;
  return section('What it means for your bill', [
    sameDay.length > 0 &&
      paragraph(`These figures include Advice No. ${listed(sameDay)}, which changes rates on the same day.`),
    paragraph([
      strong(lead),
      text` For ${use} ${UNITS[unit].many} a month, it is ${money(before)} now and ${will} be ${money(after)}.`,
    ]),
    table({
      label: 'Average bills',
      rows,
      columns: [
        {
          title: 'Service',
          share: 3.6,
          cell: (it) => [it.name, it.name !== it.class && ` (${it.class})`, it.leftOut && ' *'],
        },
        { title: `Monthly ${UNITS[unit].many}`, cell: (it) => it.use },
        { title: 'Bill now', cell: (it) => money(it.before) },
        { title: 'New bill', cell: (it) => money(it.after) },
        { title: 'Change', share: 1.1, cell: (it) => signed(money(it.change)) },
        { title: 'Percent', share: 0.8, cell: (it) => signed(percent(percentChange(it))) },
      ],
    }),
    study.warnings.map((warning) => warning.code === 'partial' && smallPrint(['* ', message(warning)])),
    paragraph([
      'Your own bill depends on how much gas you use.',
      revenue.change !== UNKNOWN && text` Yearly revenue from these classes ${will} ${riseOrFall(revenue, 0)}.`,
    ]),
  ]);
}

function creditSentence({ unit }: Subject, credit: FiledCredit, will: string): Text {
  const { name, classes, rates, blocks, usageFrom, usageTo, from, until, months } = credit;
  const { one, many } = UNITS[unit];
  const ofBlock = (at: number): Text =>
    blocks.length > 0 && (blocks[at] ? ` up to ${grouped(blocks[at])} ${many} a month` : ' above that');
  const amounts = rates.map((rate, at) => text`${money(unsigned(rate))} a ${one}${ofBlock(at)}`);
  const what = rates.some((rate) => new Exact(rate).gt(0)) ? 'a charge' : 'a credit';
  const usage = usageFrom && usageTo ? text`billed from ${day(usageFrom)} through ${day(usageTo)}` : 'used earlier';
  const bills = text`from ${day(from)}${until && text` through ${day(until)}`}${months && `, in ${writeMonths(months)}`}`;
  const whom = classes ? `Customers in ${classesNamed(classes)}` : 'All customers';
  return text`${strong(`${name}.`)} ${whom} ${will} get ${what} of ${joined(amounts)} on the gas ${usage}. It ${will} be on bills read ${bills}.`;
}

/** `contact` says where to ask or comment, which no filing records. */
export function customerNotice(
  subject: Subject,
  study: Study,
  { revenue, credits }: Findings,
  contact?: string,
): Paper {
  const { header, standing, utility, voice } = subject;
  const { status } = standing;
  const will = status === 'approved' ? 'will' : 'would';
  const kinds = new Set(subject.filed.map(({ change }) => change.kind));
  const reasons = [...kinds].flatMap((kind) => REASONS[kind] ?? []);
  const outcome = isPending(status)
    ? 'The commission has yet to decide, and may set other rates than these.'
    : standing.isInterim
      ? 'The rates are interim. If the commission sets lower ones, the difference may be refunded.'
      : `The filing ${status === 'approved' ? 'is approved' : `was ${status}, and is not in effect`}.`;
  const { dockets, filing, issued } = header;
  const inDockets = dockets.length > 0 && `, ${nounFor(dockets.length, 'docket')} ${listed(dockets)}`;
  const isOnlyCredit =
    credits.length > 0 && study.classes.every(({ compared }) => !compared || isZero(compared.impact.change));
  const title = `Notice of a ${status === 'approved' ? '' : 'proposed '}${isOnlyCredit ? 'credit on gas bills' : 'change in gas rates'}`;
  const backTo = reachesBackTo(subject);
  const company = utility.replace(/^The Company$/, 'the Company');
  const sentences = credits.map((credit) => paragraph(creditSentence(subject, credit, will)));
  const parts = [
    averageBills(subject, study, revenue, will),
    credits.length > 0 && section('A credit on your bill', sentences),
  ];
  const filed = text`On ${day(issued)}, ${company} filed Advice No. ${filing}: ${header.title.replace(/\.$/, '')}.`;
  const ask = contact ?? `Ask ${company} or the commission for a copy of the filing, or for how to comment.`;
  const blocks = [
    headline(title),
    paragraph(text`${filed} It ${will} apply to service on and after ${day(subject.day)}. ${outcome}`),
    backTo &&
      paragraph(text`Some of its rates ${will} also apply from ${day(backTo)}, in place of those that were billed.`),
    isOnlyCredit ? parts.toReversed() : parts,
    reasons.length > 0 && section('What is in the filing', bullets(reasons)),
    section('Questions and comments', paragraph(text`${ask} Please mention Advice No. ${filing}${inDockets}.`)),
    smallPrint(joined([AVERAGE_BILL, seasonNote(subject, study.classes)], ' ')),
    study.warnings.map((warning) => ['not-compared', 'stale'].includes(warning.code) && smallPrint(message(warning))),
  ];
  return { title, author: utility, voice, parts: [{ header: [[strong(utility)]], blocks }] };
}
