import type { ComponentChildren, VNode } from 'preact';
import { address, reach } from '../../api';
import { documents } from '../../book';
import { readWith } from '../../files';
import { Answered } from '../../parts/answer';
import { DocumentLink } from '../../parts/citation';
import { Card, Pager, pageNumber } from '../../parts/layout';
import { route } from '../../route';
import { useRequest } from '../../use-request';

/** Null for a PDF. A text has a page for each form feed. */
async function readPages(response: Response): Promise<string[] | null> {
  const type = response.headers.get('content-type') ?? '';
  if (!type.startsWith('text/plain')) return null;
  const blob = await response.blob();
  const text = await readWith((reader) => reader.readAsText(blob, /charset=(.+)/.exec(type)?.[1]));
  return text.replace(/\f\s*$/, '').split('\f');
}

/** Where the figure is printed more than once, the first is shown. */
function bringIntoSight(mark: HTMLElement | null): void {
  if (mark)
    requestAnimationFrame(() => document.querySelector('mark')?.scrollIntoView({ block: 'center', inline: 'center' }));
}

/** A sheet may print 0.47120 as `.4712`, and a credit in brackets, so only the digits are compared. */
function marked(page = '', figure?: string): ComponentChildren {
  const digits = (printed: string): string => printed.replace(/[-,]|^-?0(?=\.)|(?<=\.\d*)0+$/g, '').replace(/\.$/, '');
  return page.split(/(\d[\d,]*(?:\.\d+)?|\.\d+)/).map((part, at) => {
    const isFigure = at % 2 === 1 && figure && digits(part) === digits(figure);
    return isFigure ? <mark ref={bringIntoSight}>{part}</mark> : part;
  });
}

export function DocumentText({ filing, document }: { filing: string; document: string }): VNode {
  const path = address(`documents/${encodeURIComponent(document)}`);
  const asked = useRequest({ key: path, send: (signal) => reach(path, { signal }).then(readPages) });
  const name = documents.value?.find((each) => each.document === document)?.name ?? 'The document';
  const page = pageNumber(asked.answer?.length);
  return (
    <Card title={name} note={['attached to ', <a href={route.to('filings', { filing })}>{filing}</a>]}>
      <Answered asked={asked}>
        {(pages) => {
          if (!pages) return <DocumentLink {...{ filing, document, page }}>Open it at page {page}</DocumentLink>;
          return (
            <Pager page={page} last={pages.length} title={`Page ${page} of ${pages.length}`}>
              <div class="scroller" role="group" aria-label={`Page ${page}`} tabIndex={0}>
                <pre>{marked(pages[page - 1], route.get('mark'))}</pre>
              </div>
            </Pager>
          );
        }}
      </Answered>
    </Card>
  );
}
