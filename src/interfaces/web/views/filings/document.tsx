import type { ComponentChildren, VNode } from 'preact';
import { send } from '../../api';
import { DocumentLink, FilingLink } from '../../parts/citation';
import { Pager, pageNumber } from '../../parts/layout';
import { Answered } from '../../parts/states';
import { usePlace } from '../../place';
import { useAnswer } from '../../use-answer';

/** Undefined for a PDF. A text has a page for each form feed. */
async function readPages(response: Response): Promise<string[] | undefined> {
  const type = response.headers.get('content-type') ?? '';
  if (!type.startsWith('text/plain')) return undefined;
  // Unlike TextDecoder, a FileReader obeys a byte-order mark.
  const reader = new FileReader();
  reader.readAsText(await response.blob(), /charset=(.+)/.exec(type)?.[1]);
  await new Promise((resolve) => (reader.onloadend = resolve));
  return (reader.result as string).replace(/\f\s*$/, '').split('\f');
}

/** A sheet may print 0.47120 as `.4712`, and a credit in brackets, so only the digits are compared. */
function marked(page: string, figure = ''): ComponentChildren {
  const digits = (printed: string): string => printed.replace(/[-,]|^-?0(?=\.)|(?<=\.\d*)0+$/g, '').replace(/\.$/, '');
  return page
    .split(/(\d[\d,]*(?:\.\d+)?|\.\d+)/)
    .map((part, at) => (at % 2 === 1 && figure !== '' && digits(part) === digits(figure) ? <mark>{part}</mark> : part));
}

export function DocumentText({ filing, document }: { filing: string; document: string }): VNode {
  const { route, api, documents } = usePlace();
  const path = api.knowing().path(`documents/${encodeURIComponent(document)}`);
  const asked = useAnswer({
    key: path,
    send: async (signal) => ({ pages: await readPages(await send(path, { signal })) }),
  });
  const name = documents.find((each) => each.document === document)?.name ?? 'The document';
  return (
    <section class="card">
      <header>
        <h2>{name}</h2>
        <p>
          attached to <FilingLink filing={filing} />
        </p>
      </header>
      <Answered asked={asked}>
        {({ pages }) => {
          const page = pageNumber(route, pages?.length ?? Infinity);
          if (!pages) return <DocumentLink {...{ filing, document, page }}>Open it at page {page}</DocumentLink>;
          return (
            <>
              <Pager page={page} last={pages.length}>
                Page {page} of {pages.length}
              </Pager>
              <div class="scroller" role="group" aria-label={`Page ${page}`} tabIndex={0}>
                <pre class="sheet">{marked(pages[page - 1] ?? '', route.get('mark'))}</pre>
              </div>
            </>
          );
        }}
      </Answered>
    </section>
  );
}
