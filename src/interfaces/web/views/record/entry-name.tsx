import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import { titled } from '../../../../../events/values/text';
import type { Edit } from '../../../../features/filings/edits';
import { usePlace } from '../../place';
import { headline } from '../filings/change';
import { pathWords } from './key-words';

function EntryName({ change, path }: Edit): VNode {
  const place = usePlace();
  const name = change && 'id' in change ? titled(change.id ?? '') : '';
  const made = change && headline(place, { ...change, with: { name } } as Change);
  return <>{[made, ...pathWords(place, path)].filter(Boolean).join(', ')}</>;
}

/** Fills a report's slot with the grid's words for what a correction edits. */
export const entry = (edit: Edit): VNode => <EntryName {...edit} />;
