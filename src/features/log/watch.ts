import { badField } from '../../../events/values/error';
import { shownAs } from '../../../events/values/forms/inputs';
import { count } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { ClassesField } from '../../../events/values/forms/shared-fields';
import { mention, say } from '../../../events/values/wording';
import type { BookPosition } from '../../../projections/answer';
import { findClasses } from '../../../projections/catalog/classes';
import { Tariff } from '../../../projections/tariff';
import { chooseSelector } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { BookChoice } from '../../platform/operations/question';
import { follow } from './follow';
import { stepDescriber, type Step } from './steps';

export class WatchQuestion extends BookChoice {
  @Optional(shownAs('position', count(0)), 'Start with the steps past this position. By default, with the next one.')
  readonly after?: number;
  @ClassesField readonly classes?: readonly string[];
}

/** `position` is where the feed starts. */
export interface Feed extends BookPosition {
  /** Waits for each step. It ends when the feed is stopped or the ledger is closed, and can be read once. */
  readonly steps: AsyncIterable<Step>;
  readonly stopped: AbortSignal;
  readonly stop: () => void;
}

export default operation({
  summary: 'Each step of the log as it happens, with the rates that it moves',
  input: WatchQuestion,
  args: ['classes'],
  examples: ['watch', 'watch 2 --after 0 --limit 3'],
  routes: ['GET feed'],
  readsStore: true,
  async run(question, ledger): Promise<Feed> {
    const { books, closing } = ledger;
    const { classes = [] } = question;
    const book = await books.current(await books.choose(question.book, chooseSelector({}, classes[0])));
    const { position } = book.head;
    const { after = position } = question;
    if (after > position) {
      throw badField('after', say`${mention('after')} is ${after}, but ${book.id} has only ${position} events.`);
    }
    const describe = stepDescriber(findClasses(new Tariff(book), classes));
    const feed = new AbortController();
    const stop = (): void => feed.abort();
    if (closing.aborted) stop();
    closing.addEventListener('abort', stop, { signal: feed.signal });
    async function* steps(): AsyncGenerator<Step> {
      try {
        for await (const [now, commit] of follow(ledger, book, book.headAt(after), feed.signal))
          yield describe(now, commit);
      } finally {
        stop();
      }
    }
    return { book: book.id, position: after, steps: steps(), stopped: feed.signal, stop };
  },
});
