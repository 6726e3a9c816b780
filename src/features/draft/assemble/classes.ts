import { matchClass } from '../../../../projections/catalog/classes';
import { getOrCreate, groupBy } from '../../../../projections/ordering/sorted-list';
import { plainWords } from '../labels/names';
import { notUnderstood } from '../labels/vocabulary';
import type { Precedent } from '../precedent';
import { addDoubt, type LabelledPrice, Price } from '../price';
import type { Context } from '../reading';

/** The classes whose names have all of these words. */
function classesNamed(text: string, codes: readonly string[], precedent: Precedent): string[] {
  const words = plainWords(text).filter((word) => word !== 'service');
  return codes.filter((code) => words.every((word) => plainWords(precedent.rateClass(code)?.name).includes(word)));
}

/** The one class that a word such as `commercial` means: by its name, or else by the letter that its code differs in. */
function classCalled(kind: string, codes: readonly string[], precedent: Precedent): string | undefined {
  const named = classesNamed(kind, codes, precedent);
  const differsAt = [...(codes[0] ?? '')].findIndex((letter, at) => codes.some((code) => code[at] !== letter));
  const [only, rival] = named.length > 0 ? named : codes.filter((code) => code[differsAt]?.toLowerCase() === kind[0]);
  return rival === undefined ? only : undefined;
}

/** Whether a class's code or name, or the caller, shows that it is for this kind of customer. */
function isFor(customers: string, { code, classDefinition }: Price, { precedent, given }: Context): boolean {
  const words = plainWords([code, precedent.rateClass(code)?.name, classDefinition?.name].join(' '));
  const isNamed = [...words, ...given.understood].includes(plainWords(customers)[0] ?? '');
  return isNamed || code.toLowerCase().startsWith(customers.charAt(0));
}

function assignInSection(prices: readonly LabelledPrice[], usualClass: string | undefined, context: Context): Price[] {
  const { precedent } = context;
  const { section, hasIds } = prices[0] as LabelledPrice;
  const { schedule = '', title = '' } = section ?? {};
  const spelt = new Map<string, string>();
  const spell = (typed: string): string =>
    matchClass(precedent.tariff, typed) ?? typed.replace(/\s+/g, section ? '' : '-');
  const toCode = (typed: string): string =>
    getOrCreate(spelt, hasIds ? typed : typed.toLowerCase(), () => spell(typed));
  const under = precedent.classesUnder(schedule);
  const listed = section?.listed.map(toCode) ?? [];
  const family = listed.length > 0 ? listed : under.length > 1 ? classesNamed(title, under, precedent) : [];
  const kinds = [...new Set(prices.flatMap(({ code, customers }) => (code === undefined && customers) || []))];
  const usual = toCode(usualClass ?? (schedule || (kinds[0] ?? (section ? 'general' : ''))));
  const ownClasses = prices.map(({ code, customers }) => {
    if (code !== undefined || customers === undefined) return code && toCode(code);
    if (family.length > 1) return classCalled(customers, family, precedent);
    return kinds.length > 1 ? toCode(schedule ? `${schedule}-${customers}` : customers) : undefined;
  });
  const named = [...new Set(ownClasses)].filter((code) => code !== undefined);
  const fallback = under.length > 1 ? under : [usualClass ? usual : (under[0] ?? usual)];
  const all = [listed, named, family].find((it) => it.length > 0) ?? fallback;
  const isOneKind = all.length === 1 && prices.every(({ customers }) => customers);
  const isUntold = all.length > 1 && all !== listed && all !== named;

  const assigned = prices.flatMap((labelled, at) => {
    const own = ownClasses[at];
    const { customers, months } = labelled;
    const isCoded = labelled.code !== undefined;
    return (own === undefined ? all : [own]).map((code) => {
      const price = Object.assign(new Price(), labelled, { code, months: months?.length === 12 ? undefined : months });
      if (under.length > 0 && !under.includes(code) && /^\d/.test(code) && precedent.rateClass(code))
        addDoubt(price, `It stands under Schedule ${schedule}, so its own sheet's heading is lost.`);
      if (isUntold) addDoubt(price, `Rates under Schedule ${schedule} do not say which of its classes they are for.`);
      const isPlacedByKind = !isCoded && (own !== undefined || isOneKind);
      if (customers && !isPlacedByKind && !((isCoded || all.length === 1) && isFor(customers, price, context)))
        addDoubt(price, notUnderstood([customers]), 'ignore');
      return price;
    });
  });
  const total = assigned.find(({ code, isTotal }) => isTotal && named.includes(code));
  const doubt = 'The heading names this class, but no table was found for it.';
  return assigned.concat(listed.flatMap((code) => (total && !named.includes(code) ? { ...total, code, doubt } : [])));
}

/** A price that names no class is for all of its section's. With one kind of customer throughout, a file is one class. */
export function assignClasses(prices: readonly LabelledPrice[], context: Context): Price[] {
  const { kind, given, precedent } = context;
  const [only, second] = kind === 'sheets' ? [] : precedent.tariff.classCodes();
  const isOneSchedule = new Set(prices.map(({ section }) => section?.schedule)).size === 1;
  const usualClass = isOneSchedule ? (given.class ?? (second === undefined ? only : undefined)) : undefined;
  const sections = groupBy(prices, ({ section }) => section);
  return [...sections.values()].flatMap((its) => assignInSection(its, usualClass, context));
}
