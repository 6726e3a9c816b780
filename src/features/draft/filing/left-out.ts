import { canonicalJson } from '../../../../events/values/canonical-json';
import { Precedent } from '../precedent';
import { lineOf, type RateRow, type Subject, type Unread } from '../reading';
import { type Entry, unknownEntry } from './entries';

/** Makes a charge unknown under each condition that the file gives it. */
export function leftOut(
  code: string,
  charge: string,
  rows: readonly RateRow[],
  failures: readonly Unread[],
  ofClass: readonly RateRow[],
  precedent: Precedent,
): Entry[] {
  const all = [...rows, ...failures];
  const per = all.find((it) => it.per)?.per ?? precedent.per(code, charge) ?? 'month';
  const { terms, effective } = rows[0] ?? ofClass[0] ?? {};
  // What is only reported would give way to a filed rate of the same day, so the sheet is cited wherever it is known.
  const sheet = terms?.sheet ?? rows[0]?.cells[0]?.terms?.sheet;
  const reason = `Left out of the draft. ${failures[0]?.reason ?? ''}`.replace(/\p{Cc}/gu, ' ').slice(0, 500);
  // A later date of a history sets its own components again, and would leave any other in force.
  if (rows.length > 0 && rows.every(({ isPart }) => isPart)) {
    const entries = rows.flatMap(({ cells, when, months, terms: { due } }) =>
      cells.map(({ component }): Entry => {
        const entry = unknownEntry({ code, charge, per, when, effective }, { sheet, due, reason }, component);
        return { ...entry, change: { ...entry.change, per, months, component } };
      }),
    );
    return [...new Map(entries.map((entry) => [canonicalJson(entry.change), entry])).values()];
  }
  const conditions = new Map(all.map(({ when }) => [canonicalJson(when ?? {}), when]));
  return [...conditions.values()].map((when) => {
    const subject: Subject = { code, charge, per, when, effective };
    return unknownEntry(subject, { sheet, reason });
  });
}

/** The lines whose prices were read, and are left out with the rest of their charge. */
export function linesLeftOut(rows: readonly RateRow[], failures: readonly Unread[]): Unread[] {
  const told = new Set(failures.flatMap(({ place }) => (place ? lineOf(place) : [])));
  return rows.flatMap(({ code, charge, place: own, cells }) =>
    [own, ...cells.flatMap(({ place }) => place ?? [])].flatMap((place) => {
      if (told.has(lineOf(place))) return [];
      told.add(lineOf(place));
      return { code, charge, place, reason: 'It is left out with the rest of its charge.' };
    }),
  );
}
