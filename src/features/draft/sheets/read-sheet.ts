import type { Options } from '../../../../events/filings/change';
import type { Day } from '../../../../events/values/calendar';
import type { Precedent } from '../precedent';
import { type Reading, type Subject, Unreadable } from '../reading';
import { readUnit } from '../units';
import { idOf, nameOf, wordsOf } from '../words';
import { whyOccasional } from './doubts';
import { joined } from './lines';
import { chargeFor, classesOfSchedule, classFor, unitOf } from './names';
import type { Section, SheetRow } from './sections';
import type { TariffSheet } from './sheets';
import { Tally } from './tally';

function classesNamedIn(sections: readonly Section[]): string[] {
  return [...new Set(sections.flatMap(({ listed, rows }) => [...listed, ...rows.flatMap(({ under }) => under ?? [])]))];
}

/** The classes that a heading lists; else those that its tables name; else the schedule's, if the heading tells which. */
function classesOf(
  section: Section,
  ofSheet: readonly string[],
  { schedule }: TariffSheet,
  precedent: Precedent,
): string[] {
  const named = classesNamedIn([section]);
  if (named.length > 0) return named;
  const family = classesOfSchedule(schedule, precedent);
  if (family.length < 2 && ofSheet.length === 0) return [family[0] ?? classFor(schedule || 'general', precedent)];
  const words = wordsOf(section.title).filter((word) => word !== 'service');
  const fitting = family.filter((code) =>
    words.every((word) => wordsOf(precedent.rateClass(code)?.name ?? '').includes(word)),
  );
  return fitting.length === 1 ? fitting : [];
}

/** A charge that is printed once, before or after all the classes' tables, is for all. One printed after each is its own. */
function classesOfRow(row: SheetRow, { rows }: Section, codes: readonly string[]): readonly string[] {
  if (row.under === undefined || !row.charge) return codes;
  const isAlike = ({ charge }: SheetRow): boolean =>
    charge?.name === row.charge?.name && charge?.option === row.charge?.option;
  const isShared =
    !row.isOwn && row.under === rows.at(-1)?.under && !rows.some((it) => it.under !== row.under && isAlike(it));
  return isShared ? codes : [row.under];
}

/** The condition of a charge that the book doesn't have: it is one of a choice, or a footnote limits it. */
function conditionOf({ charge: label, choice }: SheetRow, charge: string, { body }: TariffSheet): Options | undefined {
  if (choice !== undefined) return { [idOf(choice)]: idOf(label?.option ?? '') };
  if (label?.note === undefined) return undefined;
  const limits = new RegExp(
    String.raw`\[${label.note}\]\s(?:Only\s)?Applies\b(?<=Only\sApplies|(?=[^.[]*\bonly\b))`,
    'i',
  );
  return limits.test(joined(body)) ? { [charge]: 'yes' } : undefined;
}

/** Adds a sheet's rows to the reading, each for its classes and under the book's name for its charge. */
export function readSheet(
  sheet: TariffSheet,
  sections: readonly Section[],
  effective: Day | undefined,
  precedent: Precedent,
  reading: Reading,
  tally: Tally,
): void {
  const terms = sheet.schedule === '' ? {} : { sheet: sheet.sheet };
  const ofSheet = classesNamedIn(sections);
  for (const section of sections) {
    const codes = classesOf(section, ofSheet, sheet, precedent);
    if (codes.length === 0) {
      const reason = `Rates under Schedule ${sheet.schedule} do not say which of its classes they are for.`;
      const affected = ofSheet.length > 0 ? ofSheet : classesOfSchedule(sheet.schedule, precedent);
      reading.unread.push(...affected.map((code) => ({ code, place: section.rows[0]?.place, reason })));
    }
    for (const code of codes)
      reading.classes.set(code, { name: nameOf((section.title || sheet.title).toLowerCase()) || undefined });

    const table = section.rows.find(({ isOwn, under }) => isOwn && under !== undefined);
    if (table) {
      const bare = codes.filter((code) => !section.rows.some((it) => it.isOwn && it.under === code));
      const reason = 'The heading names this class, but no table was found for it.';
      for (const code of bare)
        reading.unread.push({
          code,
          charge: table.charge && chargeFor(table.charge, undefined, code, precedent).charge,
          place: table.place,
          reason,
        });
    }

    for (const row of section.rows) {
      const { charge: label, figures, place, block } = row;
      // A row that is passed over here is listed with the file's other prices.
      if (codes.length === 0 || whyOccasional(label?.name ?? '')) continue;
      if (label && /^minimum\b/i.test(label.name)) {
        if (
          'failure' in figures ||
          readUnit(label.unit ?? 'month')?.per !== 'month' ||
          /daily|annual/i.test(label.name)
        )
          continue;
        for (const code of classesOfRow(row, section, codes))
          reading.rules.push({ code, rule: 'minimum', with: { amount: figures.total }, terms, place });
        tally.take(row.places);
        continue;
      }
      tally.take('failure' in figures ? row.places.filter((it) => it === place) : row.places);
      for (const code of classesOfRow(row, section, codes)) {
        let subject: Partial<Subject> = { code, effective };
        try {
          if (!label) throw new Unreadable('failure' in figures ? figures.failure : 'The row names no charge.');
          subject = { ...subject, charge: chargeFor(label, undefined, code, precedent).charge };
          const { charge, per } = chargeFor(label, unitOf(label), code, precedent);
          const isNew = precedent.settingsOf(code, charge).length === 0;
          const when = isNew ? conditionOf(row, charge, sheet) : undefined;
          subject = { ...subject, charge, per, when };
          if ('failure' in figures) throw new Unreadable(figures.failure);
          if (row.choice !== undefined && !isNew && !precedent.onlyCondition(code, charge)) {
            throw new Unreadable('The sheet makes it one of a choice, and the book does not.');
          }
          if (!per) throw new Unreadable('The sheet does not say what it is billed per.');
          reading.rows.push({
            code,
            charge,
            per,
            when,
            effective,
            block,
            ...figures,
            terms,
            demandIn: readUnit(label.unit ?? '')?.demandIn,
            place,
          });
        } catch (error) {
          if (!(error instanceof Unreadable)) throw error;
          reading.unread.push({ ...subject, place, reason: error.message });
        }
      }
    }
  }
}
