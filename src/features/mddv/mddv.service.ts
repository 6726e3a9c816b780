import { Injectable } from '@nestjs/common';
import { compareText, type Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import type { RuleParameters } from '../../../events/rules';
import { chooseOptions, classOn, findClass } from '../../../projections/catalog/classes';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { rulesOn } from '../../../projections/timeline/rules';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { type Amount, badField, dayField, optional, quantityField, textField } from '../../platform/operations/fields';
import { type Answer, answerOf, type Question } from '../../platform/operations/question';
import {
  checkConsecutive,
  initialFromHistory,
  type MddvMonth,
  ratchet,
  type RuledMonth,
  type UsageMonth,
} from './ratchet';

export interface MddvQuestion extends Question {
  readonly class: string;
  readonly usage?: readonly { from: Day; to: Day; therms: Amount; peakDay?: Amount }[];
  /** A new customer's hourly rating, in therms. */
  readonly nameplate?: Amount;
  /** An agreed MDDV, in place of `nameplate`. With neither, the usage before `on` sets it. */
  readonly initial?: Amount;
  /** Billing starts with the first bill read on or after this day. By default, as soon as there is an initial value. */
  readonly on?: Day;
  readonly monthEnd?: boolean;
}

export interface Mddv extends Answer, Assurance {
  readonly class: string;
  readonly initial: Figure;
  readonly initialFrom: 'nameplate' | 'given' | 'usage';
  readonly monthEnd: boolean;
  readonly months: readonly MddvMonth[];
}

function usageOf({ usage = [] }: MddvQuestion): UsageMonth[] {
  const months = usage.map(({ from, to, therms, peakDay }) => {
    if (dayField('usage', to) <= dayField('usage', from))
      throw badField('usage', `The read of ${to} is not after ${from}.`);
    return { from, to, therms: quantityField('therms', therms), peakDay: optional(quantityField, 'peakDay', peakDay) };
  });
  checkConsecutive(months.sort((a, b) => compareText(a.to, b.to)));
  return months;
}

/** The initial value of an existing customer, and the index of the first month that is billed on it. */
function startFromUsage(months: readonly RuledMonth[], asked: number | undefined): [Figure, number] {
  const starts = asked === undefined ? months.map((_, index) => index + 1) : [asked];
  for (const start of starts) {
    const initial = initialFromHistory(months.slice(0, start));
    if (initial !== undefined) return [initial, start];
  }
  throw badField(
    'initial',
    'The initial MDDV needs nameplate, initial, or usage that covers a whole winter before billing starts.',
  );
}

@Injectable()
export class MddvService {
  constructor(
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  async mddv(question: MddvQuestion): Promise<Mddv> {
    const usage = usageOf(question);
    const on = optional(dayField, 'on', question.on);
    const nameplate = optional(quantityField, 'nameplate', question.nameplate);
    const given = optional(quantityField, 'initial', question.initial);
    if (nameplate !== undefined && given !== undefined)
      throw badField('initial', 'Give nameplate or initial, not both.');
    const tariff = await this.books.tariff(question, textField('class', question.class));
    const code = findClass(tariff, question.class);
    const evidence = new Evidence(tariff);
    const firstDay = on ?? usage[0]?.to ?? this.clock.today();
    const options = chooseOptions(classOn(tariff, code, firstDay));
    const need = <N extends 'mddv-nameplate' | 'mddv-ratchet'>(name: N, day: Day): RuleParameters[N] => {
      const [rule] = rulesOn(tariff, name, code, day, options).rules;
      if (!rule) throw new RatebookError('no-rule', `Class ${code} has no ${name} rule on record for ${day}.`);
      evidence.use(rule.dated, name, day);
      return rule.with;
    };

    const months = usage.map((month) => ({ ...month, rule: need('mddv-ratchet', month.to) }));
    const asked = on === undefined ? undefined : months.filter(({ to }) => to < on).length;
    const stated =
      nameplate === undefined ? given : new Exact(nameplate).times(need('mddv-nameplate', firstDay).hours).toFixed();
    const [initial, start] = stated === undefined ? startFromUsage(months, asked) : [stated, asked ?? 0];
    const monthEnd =
      question.monthEnd === true ||
      rulesOn(tariff, 'month-end', code, usage.at(-1)?.to ?? firstDay, options).rules.length > 0;
    const rows = ratchet(months, start, initial, monthEnd);
    if (rows.some(({ method }) => method === 'calculated'))
      evidence.warn('assumed', 'A calculated MDDV is rounded to the whole therm.');
    if (rows.some((row, at) => row.mddv !== null && new Exact(row.mddv).lt(rows[at - 1]?.mddv ?? 0))) {
      evidence.warn(
        'assumed',
        "After a peak the MDDV resets to the peak's highest actual, not its highest billed, so it falls.",
      );
    }
    const initialFrom = nameplate !== undefined ? 'nameplate' : given !== undefined ? 'given' : 'usage';
    return {
      ...answerOf(tariff),
      class: code,
      ...evidence.conclude(question.strict),
      initial,
      initialFrom,
      monthEnd,
      months: rows,
    };
  }
}
