import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import type { Filing } from '../../../../../events/filings/filing';
import type { Edit } from '../../../../features/filings/edits';
import type { Refusal } from '../../parts/states';
import { type Place, usePlace } from '../../place';
import { phrase, titled } from '../../words';
import { headline } from '../filings/change';
import { parsePath, pathWords } from './key-words';
import { asFilingFile, gridRows, isWithin } from './mending';

function EntryName({ change, path }: Edit): VNode {
  const place = usePlace();
  const name = change && 'id' in change ? titled(change.id ?? '') : '';
  return (
    <>{phrase([change && headline(place, { ...change, with: { name } } as Change), ...pathWords(place, path)], ', ')}</>
  );
}

/** Fills a report's slot with the grid's words for what a correction edits. */
export const entry = (edit: Edit): VNode => <EntryName {...edit} />;

/** Where a fault is, in the grid's own words. */
export function faultInGrid(place: Place, filings: readonly Filing[]): Refusal['where'] {
  return ({ file, field = '' }) => {
    const filing = filings.find((each) => asFilingFile(each).name === file);
    if (!filing) return undefined;
    const path = parsePath(field);
    const made = path[0] === 'changes' && filing.changes[Number(path[1])];
    const total = path[0] === 'printed' && gridRows(place, filing).find((row) => isWithin(field, row.path.slice(0, 2)));
    const first = made ? headline(place, made) : total && total.label;
    return (
      phrase([filings.length > 1 && filing.filing, first, ...pathWords(place, path.slice(first ? 2 : 0))], ', ') ||
      'The filing'
    );
  };
}
