import { BillingService } from '../../../features/bills/billing.service';
import { CreditService } from '../../../features/bills/credit.service';
import { MddvService } from '../../../features/mddv/mddv.service';
import {
  addBillFlags,
  addCreditFlags,
  addTableFlags,
  type BillFlags,
  billRequestOf,
  tableSettingsOf,
} from '../bill-flags';
import { type AddCommands, addQuestion, OPTION_FLAG, optionsOf, questionOf, respond, withLedger } from '../frame';
import { showBill, showCredits, showMddv } from '../show/bill';

interface Flags extends BillFlags {
  readonly from: string;
  readonly to: string;
  readonly on?: string;
  readonly usage?: string;
  readonly nameplate?: string;
  readonly initial?: string;
}

export const billCommands: AddCommands = (program) => {
  const bill = addQuestion(
    program,
    'bill <class>',
    'One bill, line by line',
    'bill 2 --from 2020-10-15 --to 2020-11-14 --therms 60',
  )
    .requiredOption('--from <date>', 'the opening meter read; service starts the day after')
    .requiredOption('--to <date>', 'the closing meter read')
    .option('--therms <n>', 'the usage')
    .option('--dth <n>', 'the usage in dekatherms')
    .option('--ccf <n>', 'the usage in hundreds of cubic feet')
    .option('--mcf <n>', 'the usage in thousands of cubic feet');
  addBillFlags(bill).action((code: string, flags: Flags) =>
    withLedger(flags, async (context) => {
      const request = { ...(await billRequestOf(flags)), class: code, from: flags.from, to: flags.to };
      respond(flags, await context.get(BillingService).bill(request), showBill);
    }),
  );

  const credit = addQuestion(
    program,
    'credit <class>',
    'The yearly bill credits of a billing cycle',
    'credit 03CSF --on 2015-06-15 --earlier-therms 2716.7',
  )
    .option('--on <date>', "the bill's closing read (default: today)")
    .option(...OPTION_FLAG);
  addCreditFlags(credit).action((code: string, flags: Flags) =>
    withLedger(flags, async (context) => {
      const { on, earlierTherms, capacityRelease } = flags;
      const question = {
        ...questionOf(flags),
        class: code,
        on,
        earlierTherms,
        capacityRelease,
        options: optionsOf(flags.option),
      };
      respond(flags, await context.get(CreditService).credit(question), showCredits);
    }),
  );

  const mddv = addQuestion(
    program,
    'mddv <class>',
    'The MDDV that each month is billed on',
    'mddv 32ISF --nameplate 100 --on 2020-11-01',
  )
    .option('--usage <file>', 'daily or monthly usage, as CSV or xlsx')
    .option('--nameplate <n>', "a new customer's rating, in therms an hour")
    .option('--initial <n>', 'an agreed initial MDDV')
    .option('--on <date>', 'when billing starts; earlier usage sets the initial MDDV')
    .option('--month-end', 'the account is billed by calendar month');
  addTableFlags(mddv).action((code: string, flags: Flags) =>
    withLedger(flags, async (context) => {
      const { on, nameplate, initial, monthEnd, usage: path } = flags;
      const usage =
        path === undefined
          ? []
          : await (await import('../../../features/mddv/usage-months')).readUsageMonths(path, tableSettingsOf(flags));
      const question = { ...questionOf(flags), class: code, usage, on, nameplate, initial, monthEnd };
      respond(flags, await context.get(MddvService).mddv(question), showMddv);
    }),
  );
};
