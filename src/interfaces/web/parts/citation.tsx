import type { ComponentChildren, VNode } from 'preact';
import type { Cited } from '../../../reports/text';
import type { DocumentPage } from '../answers';
import { address, reach } from '../api';
import { documents } from '../book';
import { asProblem } from '../problem';
import { route } from '../route';
import { token } from '../session';
import { phrase, sheetName } from '../words';

type DocumentLinkProps = DocumentPage & { filing: string; mark?: string; children: ComponentChildren };

/** A PDF opens in the browser's own viewer, apart from the page. A text has no pages there, so we show it. */
export function DocumentLink({ filing, document, page, mark, children }: DocumentLinkProps): VNode {
  if (documents.value?.find((each) => each.document === document)?.type !== 'pdf') {
    return <a href={route.to('filings', { filing, document, page: page ?? undefined, mark })}>{children}</a>;
  }
  const [path, atPage] = [address(`documents/${document}`), page === null ? '' : `#page=${page}`];
  // A link cannot send a token, so the page fetches the file and gives the new tab its own copy.
  const openWithToken = (event: Event): void => {
    event.preventDefault();
    const tab = open();
    reach(path)
      .then(async (response) => tab?.location.replace(URL.createObjectURL(await response.blob()) + atPage))
      .catch((error: unknown) => tab?.document.body.append(asProblem(error).message));
  };
  return (
    <a href={path + atPage} target="_blank" rel="noopener" onClick={token.value ? openWithToken : undefined}>
      {children}
    </a>
  );
}

/** For an answer that names only the sheet: the page of the filing's change that is most like it. */
function likeliestPage({ filing, sheet, component, charge }: Cited): DocumentPage | undefined {
  const onSheet = (documents.value?.find((each) => each.filing === filing)?.citations ?? []).filter(
    (each) => each.sheet?.number === sheet?.number,
  );
  const alike = onSheet.filter(
    (each) => (!component || each.components.includes(component)) && (!charge || (each.charge ?? charge) === charge),
  );
  const sources = (alike.length > 0 ? alike : onSheet).flatMap(({ source }) => source ?? []);
  const [first] = sources;
  // A sheet keeps its changes close together, but an exhibit's may be anywhere.
  return first && !sheet && sources.some(({ page }) => page !== first.page) ? { ...first, page: null } : first;
}

/** Leads to what the filing sets on the sheet, and to the page of its document if one is attached. */
export function Citation(cited: Cited): VNode {
  const { filing, sheet } = cited;
  const href = route.to('filings', { filing, sheet: sheet?.number });
  const source = cited.source ?? likeliestPage(cited);
  const named = sheet && `sheet ${sheetName(sheet)}`;
  if (!source) {
    return (
      <a class="citation" href={href}>
        {phrase([filing, named], ', ')}
      </a>
    );
  }
  return (
    <span class="citation">
      <a href={href}>{filing}</a>,{' '}
      <DocumentLink filing={filing} mark={cited.rate ?? cited.after ?? undefined} {...source}>
        {phrase([named, source.page !== null && `page\u00a0${source.page}`], ', ') || 'its document'}
      </DocumentLink>
    </span>
  );
}
