import type { VNode } from 'preact';
import { send } from '../../api';
import { DocumentLink, FilingLink } from '../../parts/citation';
import { Card, Pager, pageNumber } from '../../parts/layout';
import { Answered } from '../../parts/states';
import { Table } from '../../parts/table';
import { usePlace } from '../../place';
import { useAnswer } from '../../use-answer';
import { quantity } from '../../words';

export function FilingDocuments({ filing }: { filing: string }): VNode | null {
  const documents = usePlace().documents.filter((each) => each.filing === filing);
  if (documents.length === 0) return null;
  return (
    <Card title="Source documents">
      <Table
        label="Source documents"
        rows={documents}
        columns={[
          {
            title: 'Document',
            cell: ({ document, name }) => <DocumentLink {...{ filing, document, page: null }}>{name}</DocumentLink>,
          },
          { title: 'Attached by', fold: 'labelled', cell: ({ by }) => by },
          { title: 'Pages', kind: 'figure', fold: 'labelled', cell: ({ pages }) => quantity(String(pages)) },
          { title: 'Figures found', kind: 'figure', cell: ({ found, figures }) => `${found} of ${figures}` },
        ]}
      />
    </Card>
  );
}

/** Undefined for a PDF. A text has a page for each form feed. */
async function pagesOf(response: Response): Promise<string[] | undefined> {
  const charset = /^text\/plain; charset=(.+)/.exec(response.headers.get('content-type') ?? '')?.[1];
  if (charset === undefined) return undefined;
  return new TextDecoder(charset)
    .decode(await response.arrayBuffer())
    .replace(/\f\s*$/, '')
    .split('\f');
}

export function DocumentText({ filing, document }: { filing: string; document: string }): VNode {
  const { route, api, documents } = usePlace();
  const path = api.knowing().path(`documents/${encodeURIComponent(document)}`);
  const asked = useAnswer({
    key: path,
    send: async (signal) => ({ pages: await pagesOf(await send(path, { signal })) }),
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
                <pre class="sheet">{pages[page - 1]}</pre>
              </div>
            </>
          );
        }}
      </Answered>
    </section>
  );
}
