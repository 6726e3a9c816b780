import type { ClassDefinition } from '../../../../events/filings/filing';
import type { Day } from '../../../../events/values/calendar';
import type { Precedent } from '../precedent';
import type { Reading, Subject } from '../reading';

/**
 * A class with every option that the book, the file or its rates' conditions give it, so that the draft can go into an
 * empty ledger.
 */
export function declareClass(
  code: string,
  subjects: readonly Partial<Subject>[],
  reading: Reading,
  precedent: Precedent,
  day: Day,
  remark: (text: string) => void,
): ClassDefinition {
  const recorded = precedent.rateClass(code, day);
  const stated = reading.classes.get(code);
  if (!recorded && precedent.tariff.classCodes().length > 0) {
    remark(`New classes in ${precedent.tariff.book.id} (another utility needs a book of its own)`);
  }
  const options = new Map(Object.entries(recorded?.options ?? {}));
  for (const [option, values] of Object.entries(stated?.options ?? {})) {
    // A table of one election says nothing of which is the book's default.
    if (values.length > 1 || !options.get(option)?.includes(values[0] ?? '')) options.set(option, values);
  }
  for (const option of new Set(subjects.flatMap(({ when = {} }) => Object.keys(when)))) {
    const declared = options.get(option) ?? [];
    const using = subjects.filter(({ when }) => when?.[option] !== undefined);
    const added = [...new Set(using.map(({ when }) => when?.[option] ?? ''))].filter((it) => !declared.includes(it));
    if (added.length === 0) continue;
    // One value alone is no choice, and a general rate beside the alternatives must be some value's.
    const hasGeneral = subjects.some((it) => !it.when?.[option] && using.some(({ charge }) => charge === it.charge));
    const needsDefault = declared.length === 0 && (added.length === 1 || hasGeneral);
    const yesOrNo = added.includes('yes') || added.includes('no');
    const values = [
      ...new Set([
        ...(yesOrNo && declared.length === 0 ? ['no', 'yes'] : needsDefault ? ['standard'] : declared),
        ...added,
      ]),
    ];
    options.set(option, values);
    remark(`The option ${option} is declared as ${values.join(', ')}, the first being the default`);
  }
  const name = recorded && recorded.name !== code ? recorded.name : stated?.name;
  return {
    name: name === code ? undefined : name,
    options: options.size > 0 ? Object.fromEntries(options) : undefined,
  };
}
