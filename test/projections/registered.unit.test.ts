import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { newEvent, summarizeEvent } from '../../events/log/event-table';
import { Ratebook } from '../../src/interfaces/library/ratebook';
import { Ledger } from '../../src/platform/ledger/ledger';
import { RatebookProjection } from '../../src/platform/ledger/projections';
import { RatebookModule } from '../../src/ratebook.module';
import { RATE_CASE } from '../support/filings';
import { asFile, ledgerWith } from '../support/ledger';
import { scratchPath } from '../support/scratch';

class Titles {
  seen = [];
  apply({ first }) {
    this.seen.push(summarizeEvent(first));
  }
}

test('a fold that a feature registers is used by catch-up, replay, the digest and what-ifs', async () => {
  const plain = await ledgerWith([RATE_CASE]);

  @RatebookProjection()
  class TitlesProjection {
    fold = Titles;
    rank = 99;
    digest = ({ book }, write) => write(...book.folds.of(Titles).seen);
  }

  @Module({
    imports: [RatebookModule.forRoot({ ledger: scratchPath('ledger.db'), create: true })],
    providers: [TitlesProjection],
  })
  class Feature {}
  const context = await NestFactory.createApplicationContext(Feature, { logger: false });
  const applied = jest.spyOn(Titles.prototype, 'apply');
  await context.get(Ratebook).record([asFile(RATE_CASE)]);
  expect(applied).toHaveBeenCalled();

  const book = await context.get(Ledger).books.current('test-gas');
  const decision = newEvent('decision', { filing: 'case', decision: 'suspend', date: '2022-02-01' });
  expect(book.whatIf([[decision]]).folds.of(Titles).seen).toEqual(['Filing case', 'on 2022-02-01']);
  expect(book.folds.of(Titles).seen).toEqual(['Filing case']);
  expect((await context.get(Ratebook).replay()).digest).not.toBe((await plain.replay()).digest);
  await context.close();
});
