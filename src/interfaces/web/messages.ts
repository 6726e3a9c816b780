import { isDay } from '../../../events/values/calendar';
import { date, titled } from './words';

const FILE_FLAGS = /(?<= )--(class|from|to|unit|therm-factor|sheet|reads|dates|date-order|decimal)\b/g;
/** Not one that is quoted from the input, or is part of a file's name. */
const PLAIN_DAYS = /(?<=[ (])\d{4}-\d\d-\d\d(?=[.,;:)]*( |$))/gm;

/** The services' messages name the command line's flags; here, the same choices are fields. */
export function inPageWords(message: string): string {
  return message
    .replace('add --include-proposed', 'choose “Include proposals”')
    .replace('add --known-on with', 'set “Known on” to')
    .replace('Add --month-end', 'Choose “Billed at month end”')
    .replace(/Leave it out with --without \S+/, 'Choose it under “Leave out”.')
    .replace(/(?<=Give )m[dh]dv/, (demand) => `the ${demand.toUpperCase()}`)
    .replace(FILE_FLAGS, (_, name: string) => `“${titled(name)}”`)
    .replace(PLAIN_DAYS, (day) => (isDay(day) ? date(day) : day));
}
