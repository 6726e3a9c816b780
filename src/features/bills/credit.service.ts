import { Injectable } from '@nestjs/common';
import type { Day } from '../../../events/values/calendar';
import { figureOfBlock } from '../../../events/filings/change-values';
import { RatebookError } from '../../../events/values/error';
import { addFigures, type Figure, UNKNOWN } from '../../../events/values/figure';
import { chooseOptions, classOn, findClass } from '../../../projections/catalog/classes';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { rulesOn } from '../../../projections/timeline/rules';
import { type Source, sourceOf } from '../../../projections/timeline/source';
import type { Tariff } from '../../../projections/tariff';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { dayField, optional, optionsField, textField } from '../../platform/operations/fields';
import { type Answer, answerOf, type Question } from '../../platform/operations/question';
import { type CreditLine, creditLines, isKnown, MONTHLY_BLOCKS } from '../../pricing/mechanisms/credit';
import { type BillRequest, earlierThermsOf } from '../../pricing/request';

export interface CreditQuestion
  extends Question, Pick<BillRequest, 'class' | 'options' | 'earlierTherms' | 'capacityRelease'> {
  /** The closing read date of the bill that the credit falls on. By default, today. */
  readonly on?: Day;
}

export interface Credit extends Source {
  readonly credit: string;
  readonly name: string;
  readonly usageFrom: Day | null;
  readonly usageTo: Day | null;
  readonly blocks: readonly { readonly upTo: Figure | null; readonly rate: Figure }[];
  /** Empty, and `amount` null, where no usage was given. */
  readonly lines: readonly CreditLine[];
  readonly amount: Figure | null;
}

export interface Credits extends Answer, Assurance {
  readonly class: string;
  readonly on: Day;
  readonly credits: readonly Credit[];
  /** `unknown` if any credit is. */
  readonly total: Figure | null;
}

function noCredit(tariff: Tariff, code: string, on: Day): RatebookError {
  const series = [...(tariff.book.timeline.classes.get(code)?.rules.get('credit')?.values() ?? [])];
  const cycles = series
    .flatMap((each) => each.all(tariff.counts))
    .map(({ start, change: { until, months } }) =>
      [`from ${start}`, until && `to ${until}`, months && `in month ${months.join(' or ')}`].filter(Boolean).join(' '),
    );
  const hint = cycles.length > 0 ? ` Its credits fall on reads ${[...new Set(cycles)].sort().join('; ')}.` : '';
  return new RatebookError('no-credit', `Class ${code} has no credit on record for a bill read on ${on}.${hint}`);
}

@Injectable()
export class CreditService {
  constructor(
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  /** The credits of a billing cycle. Unlike a bill, it needs no rates for the day, and shows an unknown credit as such. */
  async credit(question: CreditQuestion): Promise<Credits> {
    const on = optional(dayField, 'on', question.on) ?? this.clock.today();
    const earlier = question.earlierTherms === undefined ? undefined : earlierThermsOf(question.earlierTherms);
    const tariff = await this.books.tariff(question, textField('class', question.class));
    const code = findClass(tariff, question.class);
    const options = chooseOptions(classOn(tariff, code, on), optionsField(question.options));
    const { rules, lapsed } = rulesOn(tariff, 'credit', code, on, options);
    if (rules.length === 0) throw noCredit(tariff, code, on);

    const evidence = new Evidence(tariff);
    for (const { dated, id } of [...rules, ...lapsed]) evidence.use(dated, id, on);
    const credits = rules.map((rule): Credit => {
      const { name, blocks: bounds, rate } = rule.with;
      const blocks = [...bounds, null].map((upTo, at) => ({
        upTo,
        rate: figureOfBlock(rate, at) ?? UNKNOWN,
      }));
      if (!isKnown(rule.with)) evidence.warn('not-on-record', `The rate of ${rule.id} is not on record.`);
      else if (earlier && bounds.length > 0) evidence.warn('assumed', MONTHLY_BLOCKS);
      const lines = earlier ? creditLines(rule, earlier, question.capacityRelease === true) : [];
      const amount = earlier ? addFigures(lines.map((line) => line.amount)) : null;
      const window = { usageFrom: rule.with['usage-from'] ?? null, usageTo: rule.with['usage-to'] ?? null };
      return { credit: rule.id, name, ...window, blocks, lines, amount, ...sourceOf(rule.dated) };
    });
    const total = earlier ? addFigures(credits.flatMap(({ amount }) => amount ?? [])) : null;
    return { ...answerOf(tariff), class: code, on, ...evidence.conclude(question.strict), credits, total };
  }
}
