import type { VNode } from 'preact';
import type { Change } from '../../../../events/filings/change';
import { UNKNOWN } from '../../../../events/values/figure';
import type { Edit } from '../../../features/filings/edits';
import type { ComponentRow } from '../../../features/rates/rates-report';
import type { BillLine, CitedRate, SourceDocument } from '../answers';
import { Swatch } from '../charts/chart';
import { colourFamily } from '../charts/layers';
import { WATERFALL } from '../charts/waterfall';
import { changeTitle, pathWords } from '../filing-words';
import { route } from '../route';
import { counted, phrase, titled } from '../words';
import { Citation, DocumentLink } from './citation';

/** A component's name, beside its colour in the charts. */
function component(part: CitedRate & Partial<ComponentRow>): VNode {
  const reason = part.rate === UNKNOWN || part.component === 'unexplained' ? part.reason : null;
  return (
    <span class="component">
      {part.isIncluded ? 'includes ' : <Swatch of={colourFamily(part)} />}
      {part.name} {part.name !== part.component && <span class="id">{part.component}</span>}
      {reason && <small>{reason}</small>}
    </span>
  );
}

function sources({ sources: cited, charge }: BillLine): VNode {
  return (
    <details class="sources">
      <summary>{counted(cited.length, 'source')}</summary>
      {cited.map((source) => (
        <Citation {...source} charge={charge} />
      ))}
    </details>
  );
}

/** What a correction edits, in the words of the grid. */
function entry({ change, path }: Edit): string {
  const name = change && 'id' in change ? titled(change.id ?? '') : '';
  return phrase([change && changeTitle({ ...change, with: { name } } as Change), ...pathWords(path)], ', ');
}

function earlier(version: number): VNode {
  return <a href={route.with({ version, page: undefined })}>Show what it set before this correction</a>;
}

const document = (it: SourceDocument): VNode => <DocumentLink {...it} page={null} children={it.name} />;

/** The slots of reports that are filled alike in every view. */
export const COMMON_SLOTS = { ...WATERFALL, component, sources, entry, earlier, document };
