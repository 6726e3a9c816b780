import type { Day } from '../../../../events/values/calendar';
import type { Options } from '../../../../events/filings/change';
import { DATE_ORDERS, type DateOrder } from '../../../../events/values/written-day';
import { BILL_TYPES, type BillType } from '../../../pricing/plan';
import type { BillRequest } from '../../../pricing/request';
import { DECIMAL_MARKS, type DecimalMark } from '../../../platform/tables/cell-figure';
import { TABLE_FORMATS, type TableFormat } from '../../../platform/tables/encoder';
import { type Unit, UNITS } from '../../../features/usage/columns';
import { DATE_KINDS, type DateKind } from '../../../features/usage/settings';
import { Field, REQUIRED } from './field';
import { AMOUNT, choice, count, DAY, FLAG, list, map, TEXT } from './field-types';
import {
  CapacityReleaseField,
  ClassField,
  EarlierThermsField,
  MddvField,
  MhdvField,
  OptionField,
  ViewQuery,
  WithoutField,
} from './questions';

const ItemsField = Field(list(TEXT), 'Rentals and services, each as ID or ID=COUNT.');

/** What one bill and a file of them have in common. */
class BillFields extends ViewQuery {
  @Field(AMOUNT, 'Therms in a CCF. A volume needs it.') thermFactor?: string;
  @MddvField mddv?: string;
  @MhdvField mhdv?: string;
  @Field(choice(BILL_TYPES), 'By default, regular.') billType?: BillType;
  @Field(FLAG, 'The account is billed by calendar month.') monthEnd?: boolean;
  @WithoutField without?: string[];
  @Field(AMOUNT, "The period's normal heating degree days.") hddNormal?: string;
  @Field(AMOUNT, "The period's actual heating degree days.") hddActual?: string;
  @EarlierThermsField earlierTherms?: string[];
  @CapacityReleaseField capacityRelease?: boolean;
  @Field(AMOUNT, 'The cost of a facility built for the customer.') facilityCost?: string;
  @Field(count(1), "The year of the facility's term.") facilityYear?: number;
  @Field(FLAG, "Use the facility's factors with bonus depreciation.") bonusDepreciation?: boolean;
  @Field(TEXT, 'A combination: the class that bills the rest of the usage.') secondClass?: string;
  @Field(AMOUNT, "A combination: the first service's therms a day.") dailyVolume?: string;
  @Field(AMOUNT, "A combination: the second service's MDDV.") secondMddv?: string;
}

export class BillBody extends BillFields implements BillRequest {
  @ClassField class!: string;
  @Field(DAY, 'The opening meter read. The service days follow it.', REQUIRED) from!: Day;
  @Field(DAY, 'The closing meter read, which is the last service day.', REQUIRED) to!: Day;
  @Field(AMOUNT, 'The usage. Give one of therms, dth, ccf and mcf.') therms?: string;
  @Field(AMOUNT, 'The usage in dekatherms.') dth?: string;
  @Field(AMOUNT, 'The usage in hundreds of cubic feet.') ccf?: string;
  @Field(AMOUNT, 'The usage in thousands of cubic feet.') mcf?: string;
  @Field(map(TEXT), "The class's options, by name.") options?: Options;
  @ItemsField items?: string[];
  @Field(map(AMOUNT), 'Daily means in °F by MM-DD, in place of hddNormal.') normalTemperatures?: Record<string, string>;
  @Field(map(AMOUNT), 'Daily means in °F by date, in place of hddActual.') actualTemperatures?: Record<string, string>;
}

export class RebillQuery extends BillFields {
  @Field(choice(TABLE_FORMATS), 'Of the rows. By default, csv.') format?: TableFormat;
  @Field(choice(['only', 'last']), '`only`: the summary as JSON, and no rows. `last`: as the last line of jsonl.')
  summary?: 'only' | 'last';
  @Field(TEXT, 'What messages call the file.') name?: string;
  @Field(TEXT, 'For rows that name none.') class?: string;
  @Field(DAY, 'The opening read of every row, in a file with no dates.') from?: Day;
  @Field(DAY, 'The closing read of every row, in a file with no dates.') to?: Day;
  @OptionField option?: Options;
  @ItemsField item?: string[];
  @Field(choice(DATE_KINDS), "Whether a row's first date is the earlier read or a day of service.") dates?: DateKind;
  @Field(choice(UNITS), 'Of a usage column that names none.') unit?: Unit;
  @Field(list(DAY, { commas: true }), 'Add daily readings up between these reads.') reads?: Day[];
  @Field(TEXT, 'Of a workbook. By default, the first with the columns.') sheet?: string;
  @Field(choice(DATE_ORDERS), "Of the file's dates.") dateOrder?: DateOrder;
  @Field(choice(DECIMAL_MARKS), "Of the file's figures.") decimal?: DecimalMark;
  @Field(count(0), 'Compare with the ledger at this position, and give the refund.') beforeAt?: number;
  @Field(DAY, 'Compare with what was known on this day.') beforeKnownOn?: Day;
  @Field(FLAG, 'Bill with proposals, and compare with the approved rates.') beforeProposals?: boolean;
}
