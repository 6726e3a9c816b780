export const DEFAULT_CURRENCY = 'USD';

const signs = new Map([[DEFAULT_CURRENCY, '$']]);

/** What goes before an amount: `$`, `CA$`, `€`, or the code and a space. */
export function currencySign(currency: string = DEFAULT_CURRENCY): string {
  const sign =
    signs.get(currency) ??
    new Intl.NumberFormat('en-US', { style: 'currency', currency })
      .format(0)
      .replace(/[\d.]+/, '')
      .replace(/\s/, ' ');
  signs.set(currency, sign);
  return sign;
}
