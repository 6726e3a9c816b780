import { AuditService } from '../../../features/audit/audit.service';
import type { OutFlags } from '../destination';
import { type AddCommands, addQuestion, type QuestionFlags, questionOf, respond, withLedger } from '../frame';
import { auditGrid, sheetsGrid, showAudit, showSheets } from '../show/audit';
import { exportGrid, OUT_FLAG } from '../table-output';

interface Flags extends QuestionFlags, OutFlags {
  readonly on?: string;
}

export const auditCommands: AddCommands = (program) => {
  addQuestion(program, 'audit', "What doesn't add up, and what is missing or overdue", 'audit --on 2021-02-01')
    .option('--on <date>', 'the day by which a filing is overdue (default: today)')
    .option(...OUT_FLAG)
    .action((flags: Flags) =>
      withLedger(flags, async (context) => {
        const audit = await context.get(AuditService).audit({ ...questionOf(flags), on: flags.on });
        await exportGrid(flags, auditGrid(audit));
        respond(flags, audit, showAudit, audit.findings.length > 0);
      }),
    );

  addQuestion(program, 'sheets', 'The revision of every sheet in force', 'sheets --on 2021-02-01')
    .option('--on <date>', 'the day (default: today)')
    .option(...OUT_FLAG)
    .action((flags: Flags) =>
      withLedger(flags, async (context) => {
        const sheets = await context.get(AuditService).sheets({ ...questionOf(flags), on: flags.on });
        await exportGrid(flags, sheetsGrid(sheets));
        respond(flags, sheets, showSheets);
      }),
    );
};
