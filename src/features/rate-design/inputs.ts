import { PositionTerms } from '../../../events/filings/position';
import type { Day } from '../../../events/values/calendar';
import { type Figure, isFigure, MAX_DECIMALS } from '../../../events/values/figure';
import { listOf, mapOf } from '../../../events/values/forms/collections';
import { fault, type Form, type KeyFault } from '../../../events/values/forms/form';
import { labelled, several } from '../../../events/values/forms/inputs';
import { bookId, classCode, count, day, figure, id, label, text } from '../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../events/values/forms/shape';
import { type Method, methodForm } from '../rate-case';

const signedPercent: Form = {
  ...figure,
  tidy: (value) => figure.tidy(typeof value === 'string' ? value.replace(/ ?%$/, '') : value),
};

export class Share {
  @Optional(several(text, { commas: true }), 'With `rest`, by default all that no other share names.')
  classes?: readonly string[];
  @Optional(signedPercent, 'The percent of their present margin.') percent?: Figure;
  @Optional(figure, 'Dollars a year, which they share by their margins.') amount?: Figure;
  @Optional(methodForm, 'They take what the other shares leave, and divide it in this way.') rest?: Method;
}

const share = shape(Share, (it) => [
  ...(['percent', 'amount', 'rest'].filter((key) => key in it).length === 1
    ? []
    : [fault('Needs exactly one of `percent`, `amount`, `rest`.')]),
  ...('classes' in it || 'rest' in it ? [] : [fault('Is missing.', 'classes')]),
]);

/** The charges that are set, and under `blocks`, how the blocks of the solved charge move. */
export type ClassDesign = Readonly<Record<string, string>>;

const BLOCK_MOVES = ['proportional', 'equal-cent', 'equal-cents'];

const settings = mapOf(
  id,
  { ...figure, faults: () => [], schema: () => ({ type: ['number', 'string'] }) },
  { least: 0 },
);

function settingFaults([key, value]: [string, unknown]): KeyFault[] {
  if (key === 'blocks')
    return BLOCK_MOVES.includes(String(value)) ? [] : [fault('Must be proportional or equal-cent.', key)];
  return isFigure(value) && !value.startsWith('-') ? [] : [fault("Must be the charge's new rate.", key)];
}

const classDesign: Form = {
  ...settings,
  faults: (value) =>
    settings.faults(value).length > 0 ? settings.faults(value) : Object.entries(value as object).flatMap(settingFaults),
};

export class CaseInputs {
  @Optional(bookId, "Which of the ledger's books.") book?: string;
  @Required(labelled('Filing number', label), "The new filing's id.") filing!: string;
  @Optional(text, "The filing's title.") title?: string;
  @Required(day, 'When it is filed.') issued!: Day;
  @Required(day, "The new rates' first day.") effective!: Day;
  @Optional(day, 'An earlier day from which the new margins hold, such as the first of the interim rates.')
  'retroactive-to'?: Day;
  @Optional(text, "The forecast's file, beside this one.") determinants?: string;
  @Optional(labelled('Increase a year', figure), "Dollars a year. By default, that of the docket's last position.")
  increase?: Figure;
  @Optional(text, "The rate case's docket.") docket?: string;
  @Optional(shape(PositionTerms), 'Puts the increase and its spread on record as a position in the docket.')
  position?: PositionTerms;
  @Optional(
    listOf(share, { least: 1, most: 1000 }),
    "By default that of the docket's last position, or an equal percent of margin.",
  )
  spread?: readonly Share[];
  @Optional(
    mapOf(classCode, classDesign, { least: 0 }),
    'Class to the charges that are set. The margin on usage is solved.',
    {},
  )
  design!: Readonly<Record<string, ClassDesign>>;
  @Optional(
    several(id, { commas: true }),
    'Adjustments on usage whose change on the first day counts toward the targets.',
    [],
  )
  'net-of'!: readonly string[];
  @Optional(
    labelled('Leave out', several(id, { commas: true })),
    'Charges that have no part in the margins or the bills.',
    [],
  )
  without!: readonly string[];
  @Optional(count(0, MAX_DECIMALS), 'Of a rate on usage.', 5) decimals!: number;
  @Optional(label, 'The proposal or the interim rates that it replaces. By default, the interim rates.')
  replaces?: string;
  @Optional(text, "A PGA's input, beside this file. The two become one filing.") pga?: string;
}

export const caseForm = shape(CaseInputs, (it) => [
  ...('position' in it && !('docket' in it) ? [fault('Goes with `docket`.', 'position')] : []),
  ...(typeof it['retroactive-to'] === 'string' && it['retroactive-to'] > String(it.effective)
    ? [fault('Is after `effective`.', 'retroactive-to')]
    : []),
  ...(['increase', 'docket', 'spread'].some((key) => key in it)
    ? []
    : [fault('Is missing. Give it, or `docket`.', 'increase')]),
  ...([it.spread].flat().filter((each) => (each as Share | undefined)?.rest).length > 1
    ? [fault('Only one share can take the `rest`.', 'spread')]
    : []),
]);
