import { createHash } from 'node:crypto';

/** The sheets of `RATE_CASE`, as an extractor would give them. */
export const SHEETS = [
  'Test Gas asks for new rates under Schedule 10.',
  'Original Sheet 1\nCustomer charge $10.00\nDelivery $.50000\nGas 40.000¢ per therm',
  'Large volume\nCustomer charge $400.00\nFirst 1,000 therms 0.30000\nNext 4,000 therms 0.20000\nAll over 0.10000',
].join('\f');

export const sha = (content: string | Uint8Array) => createHash('sha256').update(content).digest('hex');

export const sheets = (text = SHEETS, name = 'case.txt') => ({ name, text });

/** The sheets, with enough after them to need several appends. */
export const longSheets = () => sheets(`${SHEETS}\f${'Nothing more is on this page.\n'.repeat(50_000)}`);

export function sourcesOf(rates) {
  const components = rates.classes.flatMap(({ class: code, charges }) =>
    charges.flatMap(({ charge, blocks }) =>
      blocks[0].components.map(({ component, source }) => [`${code} ${charge} ${component}`, source]),
    ),
  );
  return Object.fromEntries(components);
}
