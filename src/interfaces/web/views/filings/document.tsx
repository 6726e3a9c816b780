import type { ComponentChildren, VNode } from 'preact';
import { reach } from '../../api';
import { readWith } from '../../files';
import { DocumentLink } from '../../parts/citation';
import { Card, Pager, pageNumber } from '../../parts/layout';
import { Answered } from '../../parts/states';
import { usePlace } from '../../place';
import { useAnswer } from '../../use-answer';

/** Undefined for a PDF. A text has a page for each form feed. */
async function readPages(response: Response): Promise<string[] | undefined> {
  const type = response.headers.get('content-type') ?? '';
  if (!type.startsWith('text/plain')) return undefined;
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
function marked(page: string, figure = ''): ComponentChildren {
  const digits = (printed: string): string => printed.replace(/[-,]|^-?0(?=\.)|(?<=\.\d*)0+$/g, '').replace(/\.$/, '');
  return page
    .split(/(\d[\d,]*(?:\.\d+)?|\.\d+)/)
    .map((part, at) =>
      at % 2 === 1 && figure !== '' && digits(part) === digits(figure) ? (
        <mark ref={bringIntoSight}>{part}</mark>
      ) : (
        part
      ),
    );
}

export function DocumentText({ filing, document }: { filing: string; document: string }): VNode {
  const { route, api, documents } = usePlace();
  const path = api.address(`documents/${encodeURIComponent(document)}`);
  const asked = useAnswer({
    key: path,
    send: async (signal) => ({ pages: await readPages(await reach(path, { signal })) }),
  });
  const name = documents.find((each) => each.document === document)?.name ?? 'The document';
  return (
    <Card title={name} note={['attached to ', <a href={route.to('filings', { filing })}>{filing}</a>]}>
      <Answered asked={asked}>
        {({ pages }) => {
          const page = pageNumber(pages?.length);
          if (!pages) return <DocumentLink {...{ filing, document, page }}>Open it at page {page}</DocumentLink>;
          return (
            <Pager page={page} last={pages.length} range={`Page ${page} of ${pages.length}`}>
              <div class="scroller" role="group" aria-label={`Page ${page}`} tabIndex={0}>
                <pre>{marked(pages[page - 1] ?? '', route.get('mark'))}</pre>
              </div>
            </Pager>
          );
        }}
      </Answered>
    </Card>
  );
}
