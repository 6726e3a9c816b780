import type { Command } from 'commander';
import { DATE_ORDERS } from '../../../events/values/written-day';
import type { BillRequest } from '../../pricing/request';
import { choiceField, countField, optional } from '../../platform/operations/fields';
import { DECIMAL_MARKS } from '../../platform/tables/cell-figure';
import type { TableOptions } from '../../platform/tables/read-table';
import { collect, collectList, OPTION_FLAG, optionsOf, type QuestionFlags, questionOf } from './frame';

export interface TableFlags {
  readonly dateOrder?: string;
  readonly decimal?: string;
}

type Renamed =
  'class' | 'from' | 'to' | 'at' | 'options' | 'items' | 'facilityYear' | 'earlierTherms' | `${string}Temperatures`;

export interface BillFlags extends Omit<BillRequest, Renamed>, QuestionFlags, TableFlags {
  readonly option?: string[];
  readonly item?: string[];
  readonly facilityYear?: string;
  readonly earlierTherms?: string[];
  readonly weatherNormal?: string;
  readonly weatherActual?: string;
}

/** For a table whose dates or figures could be read in two ways. */
export function addTableFlags(command: Command): Command {
  return command
    .option('--date-order <order>', `of a file's dates: ${DATE_ORDERS.join(' or ')}`)
    .option('--decimal <mark>', `of a file's figures: ${DECIMAL_MARKS.join(' or ')}`);
}

export function tableSettingsOf({
  dateOrder,
  decimal,
}: TableFlags): Pick<TableOptions<string>, 'dateOrder' | 'decimal'> {
  return {
    dateOrder: dateOrder === undefined ? undefined : choiceField('dateOrder', dateOrder, DATE_ORDERS),
    decimal: decimal === undefined ? undefined : choiceField('decimal', decimal, DECIMAL_MARKS),
  };
}

export function addCreditFlags(command: Command): Command {
  return command
    .option('--earlier-therms <n...>', 'the usage that a credit is given on: a total, or one figure a month')
    .option('--capacity-release', 'the customer released pipeline capacity, which cuts the credit');
}

/** Every flag of a bill but its class, dates and usage. */
export function addBillFlags(command: Command): Command {
  command
    .option('--therm-factor <n>', 'therms in a CCF; a volume needs it')
    .option(...OPTION_FLAG)
    .option('--mddv <n>', 'maximum daily delivery volume, in therms')
    .option('--mhdv <n>', 'maximum hourly delivery volume, in therms')
    .option('--bill-type <type>', 'regular (default), opening, closing or multi-period')
    .option('--month-end', 'the account is billed by calendar month')
    .option('--without <charge,...>', 'leave these charges, credits or surcharges out', collectList)
    .option('--hdd-normal <n>', "the period's normal heating degree days")
    .option('--hdd-actual <n>', "the period's actual heating degree days")
    .option('--weather-normal <file>', 'daily normal temperatures, or years of history to average')
    .option('--weather-actual <file>', 'daily temperatures, as NOAA exports them')
    .option('--item <id[=count]>', 'a rental or service; may be repeated', collect)
    .option('--facility-cost <dollars>', 'the cost of a facility built for the customer')
    .option('--facility-year <n>', "the year of the facility's term")
    .option('--bonus-depreciation', "use the facility's factors with bonus depreciation")
    .option('--second-class <class>', 'a combination: the class that bills the rest of the usage')
    .option('--daily-volume <n>', "a combination: the first service's therms a day")
    .option('--second-mddv <n>', "a combination: the second service's MDDV");
  return addTableFlags(addCreditFlags(command));
}

/** What `addBillFlags` read, as a request. It loads the temperature files. */
export async function billRequestOf(flags: BillFlags): Promise<Omit<BillRequest, 'class' | 'from' | 'to'>> {
  const { ledger, json, option, item, weatherNormal, weatherActual, at, dateOrder, decimal, ...rest } = flags;
  const files =
    (weatherNormal ?? weatherActual) === undefined ? undefined : await import('../../features/bills/temperature-file');
  const settings = tableSettingsOf(flags);
  return {
    ...rest,
    ...questionOf(flags),
    options: optionsOf(option),
    items: item,
    facilityYear: optional(countField, 'facilityYear', flags.facilityYear),
    normalTemperatures:
      weatherNormal === undefined ? undefined : await files?.readNormalTemperatures(weatherNormal, settings),
    actualTemperatures:
      weatherActual === undefined ? undefined : await files?.readActualTemperatures(weatherActual, settings),
  };
}
