import type { Precedent } from '../precedent';
import type { Given, Price, ParsedFile } from '../price';
import type { Assembly } from './assembly';
import { assignClasses } from './classes';
import { withDueDates } from './due';
import { fillBlanks, fillFirstBlocks, fillSeasons } from './gaps';
import { itemize } from './itemize';
import { nameCharges } from './names';
import { takeTotals } from './totals';
import { settleUnits } from './units';
import { accountForWords } from './words';

/** Works out the class, unit, charge and component of every price that a reader found, whatever the kind of file. */
export function assemble(parsed: ParsedFile, precedent: Precedent, given: Given): Assembly & { prices: Price[] } {
  const { kind, problems, notes, itemTables = [] } = parsed;
  const assembly: Assembly = { parsed, kind, precedent, given, problems: [...problems], notes: [...notes] };
  // `assignClasses` copies each price, so the passes may change theirs in place.
  const passes = [settleUnits, takeTotals, accountForWords, nameCharges, fillBlanks, fillFirstBlocks, fillSeasons];
  const named = passes.reduce((prices, pass) => pass(prices, assembly), assignClasses(parsed.prices, assembly));
  const prices = itemTables.reduce((all, table) => itemize(table, all, assembly), named);
  const itemized = new Set(prices.flatMap(({ lifetimeLike, place }) => (lifetimeLike ? place.line : [])));
  const left = assembly.problems.filter(({ place }) => !itemized.has(place?.line ?? 0));
  return { ...assembly, problems: left, prices: kind === 'history' ? withDueDates(prices) : prices };
}
