import type { Day } from '../../../../events/values/calendar';
import { type Verdict, VERDICTS } from '../../../../events/filings/kinds';
import { Field, REQUIRED } from './field';
import { choice, DAY, FLAG, TEXT } from './field-types';

export class WriteQuery {
  @Field(FLAG, 'Check and report, but write nothing.') dryRun?: boolean;
}

export class CorrectionQuery extends WriteQuery {
  @Field(TEXT, 'What was wrong.', REQUIRED) reason!: string;
}

export class DecisionBody {
  @Field(TEXT, 'The proposal.', REQUIRED) filing!: string;
  @Field(choice(VERDICTS), 'What was decided.', REQUIRED) decision!: Verdict;
  @Field(DAY, 'When it was decided.', REQUIRED) date!: Day;
  @Field(TEXT, "The commission's order.") order?: string;
  @Field(DAY, "With approve: the date that takes the place of the filing's own.") effective?: Day;
}
