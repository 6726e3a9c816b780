import type { Day } from '../values/calendar';
import type { Figure } from '../values/figure';
import { listOf, setOf } from '../values/forms/collections';
import { percentage } from '../values/forms/inputs';
import { amount, classCode, day, figure, oneOf, positive, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';

export const STAGES = ['filed', 'settled', 'ordered'] as const;
export type Stage = (typeof STAGES)[number];

export class NamedAmount {
  @Required(text, 'What the exhibit calls it.') name!: string;
  @Required(figure, 'The amount. One that is taken off is negative.') amount!: Figure;
}

const namedAmounts = listOf(shape(NamedAmount), { least: 1, most: 200 });

/** A test year's results at the milestone's rates. */
class Results {
  @Optional(positive, '1000 where the lines are in thousands. By default, 1.') scale?: Figure;
  @Required(namedAmounts, 'The operating revenues.') revenues!: readonly NamedAmount[];
  @Optional(figure, 'Their total, as printed.') 'total-revenues'?: Figure;
  @Required(namedAmounts, 'The operating expenses, with income taxes.') expenses!: readonly NamedAmount[];
  @Optional(figure, 'Their total, as printed.') 'total-expenses'?: Figure;
  @Required(namedAmounts, 'The parts of the rate base.') 'rate-base'!: readonly NamedAmount[];
}

export class ClassShare {
  @Required(setOf(classCode), 'The classes that share it.') classes!: readonly string[];
  @Optional(amount, 'Their margin in a year at present rates.') margin?: Figure;
  @Required(figure, 'Their part of the increase.') amount!: Figure;
}

/** The figures behind a rate case's milestone, apart from its increase and spread. */
export class MilestoneTerms {
  @Required(oneOf('a stage', STAGES), 'Whether it is asked for, agreed by the parties, or ordered.') stage!: Stage;
  @Optional(day, "When it became known. By default, the filing's issue date.") date?: Day;
  @Optional(text, "The commission's order.") order?: string;
  @Optional(positive, "The test year's average rate base.") 'rate-base'?: Figure;
  @Optional(percentage, 'The percent of capital that is equity. The rest is debt.') equity?: Figure;
  @Optional(percentage, 'Percent a year.') 'cost-of-debt'?: Figure;
  @Optional(percentage, 'Percent a year.') 'return-on-equity'?: Figure;
  @Optional(percentage, 'The rate of return on the rate base.') return?: Figure;
  @Optional(namedAmounts, 'What moved the increase since the last position.') adjustments?: readonly NamedAmount[];
  @Optional(shape(Results), 'The revenues, expenses and rate base, line by line.') results?: Results;
  @Optional(text, 'A note for the auditor.') reason?: string;
}

/** Where a general rate case stood on a day. Filings and answers list these as `positions`, the trade's word. */
export class Milestone extends MilestoneTerms {
  @Required(text, "The rate case's docket.") docket!: string;
  @Required(figure, 'The increase in revenue a year.') increase!: Figure;
  @Optional(listOf(shape(ClassShare), { least: 1 }), 'How the classes share it.') spread?: readonly ClassShare[];
  @Optional(figure, 'What the rounding of the rates leaves out of those shares.') rounding?: Figure;
}

/** `UG 388`, `ug-388` and `UG388` are one docket. */
export const docketKey = (docket: string): string => docket.toUpperCase().replace(/[\s_-]+/g, '');
