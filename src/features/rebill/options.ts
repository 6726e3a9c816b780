import type { Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { flag, labelled, local, named, shownAs } from '../../../events/values/forms/inputs';
import { count, id, isoDay, oneOf } from '../../../events/values/forms/scalars';
import { merged, Optional, shape } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import type { Checked } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { TABLE_FORMATS, type TableFormat } from '../../tables/encoder';
import { BillInputs } from '../../pricing/inputs';
import { WeatherFiles } from '../bills';
import { ClassMapSetting, UsageFileSettings } from '../usage';

/** The other view of the ledger. What it doesn't say is as in the main view. */
export class EarlierView {
  @Optional(count(0), 'Its position.') readonly at?: number;
  @Optional(isoDay, 'The day on which it was known.') readonly knownOn?: Day;
  @Optional(flag, 'Whether it counts proposals.') readonly includeProposed?: boolean;
}

export interface RebillProgress {
  readonly rows: number;
  readonly bytesRead: number;
}

/** A field of a bill fills in for a column that is missing or a cell that is empty. */
export class BillFileOptions extends merged(UsageFileSettings, ClassMapSetting, BillInputs, WeatherFiles, Question) {
  @Optional(labelled('Class, where a row names none', named('class')), 'For rows that name none.')
  readonly class?: string;
}

export class RebillOptions extends BillFileOptions {
  @Optional(oneOf('a format', TABLE_FORMATS), "Of the rows. By default as the output's name ends, or csv.")
  readonly format?: TableFormat;
  @Optional(shownAs('position', count(0)), 'Compare with the ledger at this position, and give the refund.')
  readonly beforeAt?: number;
  @Optional(isoDay, 'Compare with what was known on this day.') readonly beforeKnownOn?: Day;
  @Optional(flag, 'Bill with proposals, and compare with the approved rates.') readonly beforeProposals?: boolean;
  @Optional(shape(EarlierView), 'The view to compare with, in one piece.') readonly before?: EarlierView;
  @Optional(flag, 'Add the volumes up by month, class and block, as `postings` in the summary.')
  readonly monthly?: boolean;
  @Optional(id, 'Add to those postings what the caps on weather adjustments hold back, as entries to this account.')
  readonly weatherAccount?: string;
  @Optional(count(1, 256), 'The most threads to bill on. By default every core for a large file, and one for a small.')
  readonly threads?: number;
  @Optional(local('a function', (value) => typeof value === 'function'), 'Hears how far the run has come.')
  readonly onProgress?: (progress: RebillProgress) => void;
}

export type RebillSettings = Checked<RebillOptions>;

/** The same settings, with the earlier view in one piece. */
export function withEarlierView(settings: RebillSettings): RebillSettings {
  const { beforeAt: at, beforeKnownOn: knownOn, beforeProposals, includeProposed = beforeProposals } = settings;
  if (at === undefined && knownOn === undefined && !beforeProposals) return settings;
  if (settings.before) throw badField('before', say`${mention('before')} already names the earlier view.`);
  return {
    ...settings,
    includeProposed,
    before: { at, knownOn, includeProposed: beforeProposals ? false : undefined },
  };
}
