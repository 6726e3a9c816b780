import type { Book } from '../../../../projections/book';
import type { OpenFile } from '../open-file';
import type { Given } from '../options';
import { Precedent } from '../precedent';
import type { Price } from '../price';
import type { Context } from '../reading';
import { assignClasses } from './classes';
import { addDueDates } from './due';
import { fillBlanks, fillFirstBlocks, fillSeasons } from './gaps';
import { itemize } from './itemize';
import { nameCharges } from './names';
import { takeTotals } from './totals';
import { settleUnits } from './units';
import { accountForWords } from './words';

/** Works out the class, unit, charge and component of every price that a reader found, whatever the kind of file. */
export function assemble(file: OpenFile, book: Book, given: Given): { prices: Price[]; context: Context } {
  const precedent = new Precedent(book);
  const { prices: labelled, problems, notes, ...reading } = file.read(precedent);
  const context = { ...reading, precedent, given, problems: [...problems], notes: [...notes] };
  // `assignClasses` copies each price, so the later steps change theirs in place.
  let prices = assignClasses(labelled, context);
  settleUnits(prices, context);
  prices = takeTotals(prices, context);
  accountForWords(prices, context);
  nameCharges(prices, context);
  for (const step of [fillBlanks, fillFirstBlocks, fillSeasons, itemize]) prices = step(prices, context);
  if (context.kind === 'history') addDueDates(prices);
  return { prices, context };
}
