import { describeSheet } from '../../../events/filings/change-summary';
import { type Day, dayFromNumber } from '../../../events/values/calendar';
import { currencySign } from '../../../events/values/currency';
import { Exact, type Figure } from '../../../events/values/figure';
import { grouped } from '../../../events/values/text';
import { shownQuantity, UNITS } from '../../../events/values/units';
import { measuresOf } from '../../../projections/catalog/measures';
import type { Tariff } from '../../../projections/tariff';
import type { Block, Paper, PaperRow } from '../../platform/docx/paper';
import type { Bill } from '../../pricing/bill';
import type { BillLine } from '../../pricing/line';
import type { Claim } from './portfolio';
import type { Pricer } from './pricer';
import type { Proof } from './review-account';
import { moneyOf } from './sheet-bill';
import { percentOf } from './taxes';
import { type BillingError, isSure } from './verdict';

export interface Letterhead {
  readonly tariff: Tariff;
  readonly pricer: Pricer;
  readonly today: Day;
  readonly claimant: string | undefined;
  readonly utility: string | undefined;
}

const ERRORS: Readonly<Record<string, string>> = {
  'over-billed': 'Overcharge',
  'under-billed': 'Undercharge',
  duplicate: 'Billed twice',
};

const periodOf = ({ bill }: Proof): string => `${dayFromNumber(bill.from)} to ${dayFromNumber(bill.to)}`;
const sheetOf = ({ filing, sheet }: BillLine['sources'][number]): string =>
  sheet ? `Sheet ${describeSheet(sheet)}, filing ${filing}` : `As quoted in filing ${filing}`;

/** A letter that asks for one account's money back, with the working of each bill behind it. */
export class ClaimPaper {
  private readonly sign: string;
  private readonly unit: (typeof UNITS)[keyof typeof UNITS];
  private readonly sheets = new Set<string>();

  constructor(private readonly head: Letterhead) {
    const { currency, unit } = measuresOf(head.tariff);
    [this.sign, this.unit] = [currencySign(currency), UNITS[unit]];
  }

  of({ review, proofs: all }: Claim): Paper {
    const { tariff, today, claimant, utility } = this.head;
    const proofs = all.filter(({ amount }) => amount !== 0).sort((a, b) => a.bill.from - b.bill.from);
    const whose = review.account === null ? 'our account' : `account ${review.account}`;
    const facts = {
      Date: today,
      To: utility,
      From: claimant,
      Account: review.account,
      Meter: review.meter,
      Site: review.site,
      'Rate class': review.class,
    };
    const details = proofs.flatMap((proof, at) => this.detailOf(proof, at + 1));
    const { position } = tariff.view;
    const { head } = tariff.book;
    const blocks: Block[] = [
      { title: 'Claim for a refund of billing errors' },
      {
        paragraph: Object.entries(facts).flatMap(([name, value], at) =>
          value ? [{ text: `${at > 0 ? '\n' : ''}${name}: `, bold: true }, value] : [],
        ),
      },
      {
        paragraph: [
          `We have checked the gas bills of ${whose} against your tariff, and find ${proofs.length === 1 ? 'the error' : `the ${proofs.length} errors`} below. Please refund or credit `,
          { text: this.money(review.owed), bold: true },
          ', with any further tax or interest that is due on it, or tell us where your records differ.',
        ],
      },
      this.summaryOf(proofs, review.owed),
      ...details,
      { heading: 'Sources' },
      ...(this.sheets.size > 0 ? [{ bullets: [...this.sheets] }] : []),
      {
        note: `The bills were priced from the ratebook ledger ${tariff.book.id} at position ${position}${head.position === position ? ` (hash ${head.hash})` : ''}${tariff.view.knownOn ? `, as known on ${tariff.view.knownOn}` : ''}. Each line is rounded to the cent. A period runs from the day after its first read to its second.`,
      },
    ];
    const title = `Claim for ${whose}`;
    return { title, author: claimant ?? 'ratebook', numbered: true, sections: [{ footer: [[title, today]], blocks }] };
  }

  private money(amount: Figure | number): string {
    return grouped(typeof amount === 'number' ? moneyOf(amount) : amount).replace(/^-?/, (minus) => minus + this.sign);
  }

  private summaryOf(proofs: readonly Proof[], owed: Figure): Block {
    const rows = proofs.map((proof, at): PaperRow => {
      const { bill, code, amount, billingError } = proof;
      const billed = billingError ? (bill.billed ?? 0) : amount;
      const usage = grouped(shownQuantity(bill.therms));
      return {
        cells: [
          String(at + 1),
          bill.invoice,
          periodOf(proof),
          usage,
          ERRORS[code] ?? code,
          ...[billed, billed - amount, amount].map((it) => this.money(it)),
        ],
      };
    });
    const right = (title: string): { title: string; right: true; width: number } => ({
      title,
      right: true,
      width: 1.2,
    });
    return {
      columns: [
        { title: 'No.', width: 0.5 },
        { title: 'Invoice', width: 1.3 },
        { title: 'Meter reads', width: 2.4 },
        right(`Usage (${this.unit.many})`),
        { title: 'Error', width: 1.3 },
        right('Billed'),
        right('Due'),
        right('Claimed'),
      ],
      rows: [...rows, { cells: ['', 'Total', '', '', '', '', '', this.money(owed)], bold: true }],
    };
  }

  private detailOf(proof: Proof, number: number): Block[] {
    const { code, bill, other, amount, pricedBill, billingError } = proof;
    const invoice = bill.invoice ? `invoice ${bill.invoice}, ` : '';
    const blocks: Block[] = [{ heading: `${number}. ${ERRORS[code] ?? code}: ${invoice}${periodOf(proof)}` }];
    if (!billingError) {
      const first =
        other?.invoice && other.invoice !== bill.invoice
          ? `Invoice ${other.invoice} is for`
          : 'Our records have another bill for';
      const tax =
        amount === bill.billed
          ? ''
          : ` That is its gas charges of ${this.money(bill.billed ?? 0)} with their taxes and fees.`;
      blocks.push({
        paragraph: `${first} the same period and the same usage, which is due only once. We claim the whole of the second bill, ${this.money(amount)}.${tax}`,
      });
    }
    // A duplicate's claim doesn't rest on the tariff, so a working that is in doubt is left out.
    if (!pricedBill || (!billingError && !isSure(pricedBill))) return blocks;
    const priced = this.head.pricer.bill(pricedBill.termSet, pricedBill.bill, pricedBill.mddv);
    const usage = `${grouped(priced.therms)} ${this.unit.many} over ${priced.days} days`;
    const mddv = pricedBill.outcome.demands.includes('mddv')
      ? `, with an MDDV of ${grouped(pricedBill.mddv ?? '')}`
      : '';
    const options = Object.entries(priced.options).map(([name, value]) => `${name}: ${value}`);
    return [
      ...blocks,
      {
        paragraph: `${usage}${mddv}, on class ${priced.class}${options.length > 0 ? ` (${options.join(', ')})` : ''}.`,
      },
      this.workingOf(priced, billingError),
      ...priced.warnings.flatMap(({ code: warned, message }) => {
        if (warned === 'credit-not-applied')
          return { note: 'A credit falls on this bill and is not counted, so more may be owed.' };
        return warned === 'reported' || warned === 'assumed' ? { note: message } : [];
      }),
    ];
  }

  private workingOf({ lines, total }: Bill, billingError: BillingError | undefined): Block {
    const rows = lines.map((line): PaperRow => {
      for (const source of line.sources) this.sheets.add(sheetOf(source));
      const sheets = [...new Set(line.sources.flatMap(({ sheet }) => sheet?.number ?? []))].join(', ');
      const hasBlocks = lines.some(({ charge, block }) => charge === line.charge && block > 1);
      const charge = `${line.charge}${hasBlocks ? `, block ${line.block}` : ''}`;
      return {
        cells: [
          charge,
          sheets,
          line.working,
          grouped(new Exact(line.quantity).toFixed()),
          line.rate,
          this.money(line.amount),
        ],
      };
    });
    return {
      columns: [
        { title: 'Charge', width: 1.8 },
        { title: 'Sheets', width: 2.1 },
        { title: 'Working', width: 3.2 },
        { title: 'Quantity', right: true },
        { title: 'Rate', right: true, width: 0.9 },
        { title: 'Amount', right: true, width: 1.2 },
      ],
      rows: [
        ...rows,
        this.sumRow('Total by the tariff', total, true),
        ...(billingError ? this.stepsTo(billingError) : []),
      ],
    };
  }

  private stepsTo({ pricedBill, rate, due, allowed, setAside, amount }: BillingError): PaperRow[] {
    return [
      rate !== 0 && this.sumRow(`Taxes and fees, at ${percentOf(rate)}%`, due - pricedBill.total),
      setAside !== 0 && this.sumRow('Late fees and earlier balances, not disputed here', setAside),
      allowed !== 0 && this.sumRow('Allowed for the most that the weather adjustment can be', allowed),
      this.sumRow('Billed', pricedBill.bill.billed ?? 0),
      this.sumRow(amount > 0 ? 'Overcharged' : 'Undercharged', Math.abs(amount), true),
    ].filter((row) => row !== false);
  }

  private sumRow(title: string, amount: Figure | number, bold = false): PaperRow {
    return { cells: ['', '', title, '', '', this.money(amount)], bold };
  }
}
