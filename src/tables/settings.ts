import { labelled, named, several } from '../../events/values/forms/inputs';
import { oneOf } from '../../events/values/forms/scalars';
import { Optional } from '../../events/values/forms/shape';
import { DATE_ORDERS, type DateOrder } from '../../events/values/written-day';
import { DECIMAL_MARKS, type DecimalMark } from './cell-figure';

const AS_SHOWN = { choiceNames: { '': 'As the file shows' } };

export class DecimalSetting {
  @Optional(
    labelled('Decimal', oneOf('a decimal mark', DECIMAL_MARKS), AS_SHOWN),
    "Of a file's figures, where its cells leave that in doubt.",
  )
  readonly decimal?: DecimalMark;
}

export class TableSettings extends DecimalSetting {
  @Optional(
    labelled('Date order', oneOf('an order', DATE_ORDERS), AS_SHOWN),
    "Of a file's dates, where its cells leave that in doubt.",
  )
  readonly dateOrder?: DateOrder;
}

export class IgnoreSetting {
  @Optional(labelled('Columns to ignore', several(named('title'))), 'A column that has no bearing on the figures read.')
  readonly ignore?: readonly string[];
}

export class FileSettings extends TableSettings {
  @Optional(named('name'), 'Of a workbook. By default, the first with the columns.') readonly sheet?: string;
  @Optional(named('name'), 'What messages call the file. By default, its path.') readonly name?: string;
}
