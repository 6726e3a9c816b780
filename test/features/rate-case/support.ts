import { join } from 'node:path';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

export const shipped = (path: string) => join(__dirname, '../../../tariffs/nw-natural-or', path);
export const benchWith = (...filings) => ledgerWith([RATE_CASE, ...filings]);
export const csv = (...rows: string[]) => Buffer.from(['class,block,therms,customers', ...rows].join('\n'));
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/**
 * A year of the invented utility. R has 12,000 of fixed and 30,000 of usage margin, and 24,000 of gas.
 * L has 9,600 of fixed margin, and 7,200 + 8,000 + 800 on usage.
 */
export const determinants = csv('R,1,60000,100', 'L,1,24000,2', 'L,2,40000,', 'L,3,8000,');
