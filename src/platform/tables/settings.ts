import { named } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { DATE_ORDERS, type DateOrder } from '../../../events/values/written-day';
import { DECIMAL_MARKS, type DecimalMark } from './cell-figure';

export class DecimalSetting {
  @Optional(oneOf('a decimal mark', DECIMAL_MARKS), "Of a file's figures, where its cells leave that in doubt.")
  readonly decimal?: DecimalMark;
}

export class TableSettings extends DecimalSetting {
  @Optional(oneOf('an order', DATE_ORDERS), "Of a file's dates, where its cells leave that in doubt.")
  readonly dateOrder?: DateOrder;
}

export class FileSettings extends TableSettings {
  @Optional(named('name'), 'Of a workbook. By default, the first with the columns.') readonly sheet?: string;
  @Optional(named('name'), 'What messages call the file. By default, its path.') readonly name?: string;
}
