import { answerHeading } from '../../../projections/answer';
import { operation } from '../../platform/operations/operation';
import { DayQuestion } from '../../platform/operations/question';
import { auditFindings } from './findings';
import { auditReport, type Audit } from './report';

export default operation({
  summary: "What doesn't add up, and what is missing or overdue",
  input: DayQuestion,
  examples: ['audit --on 2021-02-01'],
  report: (audit: Audit) => auditReport(audit),
  download: 'also',
  routes: ['GET audit'],
  paged: 'findings',
  async run(question, { books, clock }): Promise<Audit> {
    const { on = clock.today() } = question;
    const tariff = await books.tariff(question);
    return { ...answerHeading(tariff), on, findings: await auditFindings(tariff, on) };
  },
});
