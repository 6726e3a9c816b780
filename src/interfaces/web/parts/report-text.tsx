import type { ComponentChildren } from 'preact';
import type { Report } from '../../../reports/report';
import { isEmpty, type Span, spans, type Style, type Text } from '../../../reports/text';
import { plainText, type Voice } from '../../../reports/wording';
import { book } from '../book';
import { namesInPage } from '../messages';
import { route } from '../route';
import type { ViewName } from '../views';
import { className, componentName } from '../words';
import { Citation } from './citation';
import { Badge } from './layout';
import { COMMON_SLOTS } from './slots';

/** What the page draws in each of a report's slots, from the slot's data. */
export type Slots = Readonly<Record<string, ComponentChildren | ((data: never) => ComponentChildren)>>;

/** Words a report's text for the page, with its links and badges or as a plain string. */
export interface Writer {
  readonly write: (content: Text) => ComponentChildren;
  readonly plain: (content: Text) => string;
}

const TAGS = { strong: 'strong', small: 'small', inserted: 'ins', deleted: 'del' } satisfies Record<Style, string>;

export function makeWriter(report: Partial<Report> = {}, own?: Slots): Writer {
  const { currency = book.value.currency, unit = book.value.unit } = report;
  const voice: Voice = { isTyped: false, names: namesInPage(), componentName, className, currency, unit };
  const slots: Slots = { ...COMMON_SLOTS, ...own };
  const draw = (span: string | number | Span): ComponentChildren => {
    if (typeof span !== 'object') return String(span);
    if ('typed' in span) return write(span.inWords);
    if ('badge' in span) return <Badge of={span.badge} />;
    if ('cited' in span) return <Citation {...span.cited} />;
    if ('view' in span) return <a href={route.to(span.view as ViewName, span.params)}>{write(span.content)}</a>;
    if ('style' in span) {
      const Tag = TAGS[span.style] as 'strong';
      return <Tag>{write(span.content)}</Tag>;
    }
    if (!('slot' in span)) return plainText(span, voice);
    const filling = slots[span.slot];
    return typeof filling === 'function' ? (filling as (data: unknown) => ComponentChildren)(span.data) : filling;
  };
  const write = (content: Text): ComponentChildren => !isEmpty(content) && spans(content).map(draw);
  return { write, plain: (content) => plainText(content, voice) };
}
