import type { Assurance } from './evidence';

/** What a total leaves out, by the code of the warning that says so. */
export type Omissions = Readonly<
  Partial<Record<'partial' | 'not-on-record' | 'credit-not-applied', readonly string[]>>
>;

const inWords = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1) ?? ''}` : names.join('');

/** A total's label, which says what its warnings leave out: "Total before city taxes, in normal weather". */
export function totalLabel(
  { certainty, warnings }: Pick<Assurance, 'certainty'> & { readonly warnings: readonly { readonly code: string }[] },
  { noun = 'Total', omitted = {} }: { readonly noun?: string; readonly omitted?: Omissions } = {},
): string {
  const has = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const names = (code: keyof Omissions, unnamed: string): readonly string[] =>
    has(code) ? (omitted[code] ?? [unnamed]) : [];
  const before = [
    ...names('not-on-record', 'charges that are not on record'),
    ...names('credit-not-applied', 'credits'),
  ];
  const without = names('partial', 'some charges');
  const clauses = [
    before.length > 0 && `before ${inWords(before)}`,
    without.length > 0 && `without ${inWords(without)}`,
    has('weather-not-applied') && 'in normal weather',
  ].filter(Boolean);
  return `${certainty === 'stale' ? `Estimated ${noun.toLowerCase()}` : noun} ${clauses.join(', ')}`.trim();
}
