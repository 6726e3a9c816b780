import { MilestoneTerms } from '../../../events/filings/milestone';
import type { Day } from '../../../events/values/calendar';
import { type Figure, isFigure } from '../../../events/values/figure';
import { listOf, mapOf } from '../../../events/values/forms/collections';
import { fault, type Form, type KeyFault } from '../../../events/values/forms/form';
import { labelled, several } from '../../../events/values/forms/inputs';
import { classCode, day, figure, id, label, text } from '../../../events/values/forms/scalars';
import { Optional, shape } from '../../../events/values/forms/shape';
import { say, the } from '../../../events/values/wording';
import { FilingInputs, type Loose, type Method, methodForm, needs, oneWay, percentForm } from '../rate-case';

export class Share {
  @Optional(several(text, { commas: true }), 'With `rest`, by default all that no other share names.')
  classes?: readonly string[];
  @Optional(percentForm(figure), 'The percent of their present margin.') percent?: Figure;
  @Optional(figure, 'Dollars a year, which they share by their margins.') amount?: Figure;
  @Optional(methodForm, 'They take what the other shares leave, and divide it in this way.') rest?: Method;
}

const share = shape(Share, (it) => [
  ...oneWay(it, 'percent', 'amount', 'rest'),
  ...('classes' in it || 'rest' in it ? [] : [fault('Is missing.', 'classes')]),
]);

/** The charges that are set, and under `blocks`, how the blocks of the solved charge move. */
export type ClassDesign = Readonly<Record<string, string>>;

const BLOCK_MOVES = ['proportional', 'equal-cent', 'equal-cents'];

function settingFaults([key, value]: [string, unknown]): KeyFault[] {
  if (key === 'blocks')
    return BLOCK_MOVES.includes(String(value)) ? [] : [fault('Must be proportional or equal-cent.', key)];
  return isFigure(value) && !value.startsWith('-') ? [] : [fault("Must be the charge's new rate.", key)];
}

const anySetting: Form = { ...figure, faults: () => [], schema: () => ({ type: ['number', 'string'] }) };
const settings = mapOf(id, anySetting, { least: 0 });
const classDesign: Form = {
  ...settings,
  faults: (value) =>
    settings.faults(value).length > 0 ? settings.faults(value) : Object.entries(value as object).flatMap(settingFaults),
};
const designs = mapOf(classCode, classDesign, { least: 0 });

export class CaseInputs extends FilingInputs {
  @Optional(day, 'An earlier day from which the new margins hold, such as the first of the interim rates.')
  'retroactive-to'?: Day;
  @Optional(labelled('Increase a year', figure), "Dollars a year. By default, that of the docket's last position.")
  increase?: Figure;
  @Optional(text, "The rate case's docket.") docket?: string;
  @Optional(shape(MilestoneTerms), 'Puts the increase and its spread on record as a position in the docket.')
  position?: MilestoneTerms;
  @Optional(listOf(share, { least: 1, most: 1000 }), "By default as in the docket's last position, or else by margin.")
  spread?: readonly Share[];
  @Optional(designs, 'For each class, the new rate of each charge that is set, and perhaps `blocks: equal-cent`.', {})
  design!: Readonly<Record<string, ClassDesign>>;
  @Optional(several(id, { commas: true }), 'Adjustments whose change on the first day counts toward the targets.', [])
  'net-of'!: readonly string[];
  @Optional(label, 'The proposal or the interim rates that it replaces. By default, the interim rates.')
  replaces?: string;
  @Optional(text, "A PGA's input, beside this file. The two become one filing.") pga?: string;
}

export function checkCase(it: Loose): KeyFault[] {
  const isLate = typeof it['retroactive-to'] === 'string' && it['retroactive-to'] > String(it.effective);
  const hasIncrease = ['increase', 'docket', 'spread'].some((key) => key in it);
  const rests = [it.spread].flat().filter((each) => (each as Share | undefined)?.rest);
  return [
    ...needs(it, 'position', 'docket'),
    ...(isLate ? [fault(say`Is after ${the.key('effective')}.`, 'retroactive-to')] : []),
    ...(hasIncrease ? [] : [fault(say`Is missing. Give it, or ${the.key('docket')}.`, 'increase')]),
    ...(rests.length > 1 ? [fault(say`Only one share can take the ${the.key('rest')}.`, 'spread')] : []),
  ];
}
