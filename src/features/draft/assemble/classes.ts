import { getOrCreate, groupBy } from '../../../../projections/ordering/sorted-list';
import { plainWords } from '../labels/names';
import { notUnderstood } from '../labels/vocabulary';
import type { Precedent } from '../precedent';
import { copyWith, doubted, type LabelledPrice, type Price } from '../price';
import type { Assembly } from './assembly';

/** The classes whose names have all of these words. */
function classesNamed(text: string, codes: readonly string[], precedent: Precedent): string[] {
  const words = plainWords(text).filter((word) => word !== 'service');
  return codes.filter((code) =>
    words.every((word) => plainWords(precedent.rateClass(code)?.name ?? '').includes(word)),
  );
}

/** The one class that a word such as `commercial` means: by its name, or else by the letter that its code differs in. */
function classCalled(kind: string, codes: readonly string[], precedent: Precedent): string | undefined {
  const named = classesNamed(kind, codes, precedent);
  const differsAt = [...(codes[0] ?? '')].findIndex((letter, at) => codes.some((code) => code[at] !== letter));
  const [only, rival] = named.length > 0 ? named : codes.filter((code) => code[differsAt]?.toLowerCase() === kind[0]);
  return rival === undefined ? only : undefined;
}

function assignInSection(
  prices: readonly LabelledPrice[],
  usualClass: string | undefined,
  assembly: Assembly,
): Price[] {
  const { precedent, given } = assembly;
  const { schedule, title, listed: printed } = (prices[0] as LabelledPrice).section;
  const isTable = schedule === undefined;
  const spelt = new Map<string, string>();
  const toCode = (typed: string): string => {
    const key = prices[0]?.hasIds ? typed : typed.toLowerCase();
    return getOrCreate(spelt, key, () => precedent.classCode(typed) ?? typed.replace(/\s+/g, isTable ? '-' : ''));
  };
  const under = precedent.classesUnder(schedule ?? '');
  const listed = printed.map(toCode);
  const family = listed.length > 0 ? listed : under.length > 1 ? classesNamed(title, under, precedent) : [];
  const kinds = [...new Set(prices.flatMap(({ code, customers }) => (code === undefined && customers) || []))];
  const usual = toCode(usualClass ?? (schedule || (kinds[0] ?? (isTable ? '' : 'general'))));
  const ownClass = ({ code, customers }: LabelledPrice): string | undefined => {
    if (code !== undefined || customers === undefined) return code && toCode(code);
    if (family.length > 1) return classCalled(customers, family, precedent);
    return kinds.length > 1 ? toCode(schedule ? `${schedule}-${customers}` : customers) : undefined;
  };
  const owned = new Map(prices.map((price) => [price, ownClass(price)]));
  const named = [...new Set([...owned.values()].flatMap((code) => code ?? []))];
  const fallback = under.length > 1 ? under : [usualClass ? usual : (under[0] ?? usual)];
  const all = [listed, named, family].find((it) => it.length > 0) ?? fallback;
  const isMixed = prices.some(({ customers }) => !customers);
  const isUntold = all.length > 1 && all !== listed && all !== named;

  /** Whether a price that is for one kind of customer may be put in this class. */
  const fits = (code: string, price: LabelledPrice, customers: string): boolean => {
    if (price.code === undefined && (owned.get(price) !== undefined || (all.length === 1 && !isMixed))) return true;
    const words = plainWords([code, precedent.rateClass(code)?.name, price.classDefinition?.name].join(' '));
    const isNamed = [...words, ...given.understood].includes(plainWords(customers)[0] ?? '');
    return (
      (isNamed || code.toLowerCase().startsWith(customers.charAt(0))) && (all.length === 1 || price.code !== undefined)
    );
  };
  const assigned = prices.flatMap((price) => {
    const [own, { customers }] = [owned.get(price), price];
    return (own === undefined ? all : [own]).map((code): Price => {
      const isAstray = under.length > 0 && !under.includes(code) && /^\d/.test(code) && precedent.rateClass(code);
      const doubt = isAstray
        ? `It stands under Schedule ${schedule ?? ''}, so its own sheet's heading is lost.`
        : isUntold && `Rates under Schedule ${schedule ?? ''} do not say which of its classes they are for.`;
      const placed = doubted(copyWith(price, { code, charge: '' }), doubt);
      return doubted(placed, customers && !fits(code, price, customers) && notUnderstood([customers]), 'ignore');
    });
  });
  const table = assigned.find(({ code, isTotal }) => isTotal && named.includes(code));
  const bare = table ? listed.filter((code) => named.length > 0 && !named.includes(code)) : [];
  const doubt = 'The heading names this class, but no table was found for it.';
  return [...assigned, ...bare.map((code) => ({ ...(table as Price), code, doubt }))];
}

/** A price that names no class is for all of its section's. With one kind of customer throughout, a file is one class. */
export function assignClasses(prices: readonly LabelledPrice[], assembly: Assembly): Price[] {
  const { kind, given, precedent } = assembly;
  const [only, second] = kind === 'sheets' ? [] : precedent.tariff.classCodes();
  const isOneSchedule = new Set(prices.map(({ section }) => section.schedule)).size === 1;
  const usualClass = isOneSchedule ? (given.class ?? (second === undefined ? only : undefined)) : undefined;
  const sections = groupBy(prices, ({ section }) => section);
  return [...sections.values()].flatMap((its) => assignInSection(its, usualClass, assembly));
}
