import operation from '../../../features/rates/rates';
import { command } from '../command';
import { showRates } from '../show/rates';
import { respondWithTable, TableFlags, wantsTable } from '../table-output';

export default command({
  operation,
  flags: TableFlags,
  args: ['classes'],
  examples: ['rates 2 --on 2020-11-01', 'rates --on 2020-11-01 --out rates.xlsx'],
  async run({ session, flags, ask, input }) {
    const rates = await ask();
    if (!wantsTable(flags)) {
      session.respond(rates, showRates);
      return;
    }
    const { ratesAsTable } = await import('../../../features/rates/answer-tables');
    const question = { ...input(), book: rates.book, at: rates.position };
    const tariff = await (await session.ledger()).books.tariff(question);
    const warnings = rates.classes.flatMap((each) => each.warnings);
    await respondWithTable(session, flags, rates, ratesAsTable(tariff, rates, question.options ?? {}), warnings);
  },
});
