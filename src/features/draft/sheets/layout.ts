import { addFigures, sameFigure } from '../../../../events/values/figure';
import type { Precedent } from '../precedent';
import type { Given } from '../reading';
import { columnsOf } from '../statements/headings';
import { walkStatements } from '../statements/read-statements';
import type { StatementWalk } from '../statements/walk';
import { classesOfSchedule, isRecurring } from './names';
import { sectionsOf, type SheetRow } from './sections';
import type { TariffSheet } from './sheets';

export interface SheetLayout extends ReturnType<typeof sectionsOf> {
  /** Set where the sheet states its prices one by one. Otherwise it has tables of components, in `sections`. */
  readonly walk?: StatementWalk;
  /** It is headed as a schedule and has rows of charges, as a filing's sheets do. */
  readonly isFiled: boolean;
}

const NO_CLASS = /\b(?:adjustments?|riders?|credits?|surcharges?|tax(?:es)?|fees?)\b/i;

function addsUp({ figures }: SheetRow): boolean {
  return (
    'cells' in figures &&
    figures.cells.length > 0 &&
    sameFigure(figures.total, addFigures(figures.cells.map(({ figure }) => figure)))
  );
}

/** How a sheet sets out its classes' rates. Undefined if it has none. */
export function sheetLayoutOf(sheet: TariffSheet, precedent: Precedent, given: Given): SheetLayout | undefined {
  const { schedule, title, body, isRateSchedule } = sheet;
  const family = schedule === '' ? [] : classesOfSchedule(schedule, precedent);
  if (family.length === 0 && !isRateSchedule) return undefined;
  const { sections, columns } = sectionsOf(sheet, precedent);
  const rows = sections.flatMap((section) => section.rows);
  const hasRows = rows.some(({ charge }) => charge && (family.length > 0 || isRecurring(charge)));
  const isFiled = hasRows && sheet.isSchedule;
  const namesClasses =
    family.length > 1 ||
    sections.some(({ listed }) => listed.length > 0) ||
    rows.some(({ under, choice, charge }) => under ?? choice ?? charge?.note);
  const hasComponents = rows.some(addsUp) && !body.some(({ text }) => columnsOf(text, new Map()));
  if (namesClasses || hasComponents) return hasRows ? { sections, columns, isFiled } : undefined;
  if (family.length === 0 && !hasRows && NO_CLASS.test(title)) return undefined;
  const walk = walkStatements(sheet, precedent, given);
  const hasRates =
    walk.stated.some(({ figure }) => figure !== undefined) || (hasRows && walk.stated.length + walk.listed.length > 0);
  return hasRates ? { sections: [], columns: new Map(), walk, isFiled } : undefined;
}
