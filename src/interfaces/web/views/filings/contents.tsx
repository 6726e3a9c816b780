import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import { changedClasses, componentValues, isRuleChange } from '../../../../../events/filings/change-values';
import { table } from '../../../../reports/report';
import { ruleFacts } from '../../../../reports/rules';
import { badge, slot, type Text, text } from '../../../../reports/text';
import type { FilingSummary } from '../../answers';
import { book, catalog, documents, useStandIn, withNames } from '../../book';
import { changeTitle, describeScope } from '../../filing-words';
import { Answered } from '../../parts/answer';
import { DocumentLink } from '../../parts/citation';
import { Field, Toolbar } from '../../parts/fields';
import { Badge, Card } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { makeWriter } from '../../parts/report-text';
import { route } from '../../route';
import { useRequest } from '../../use-request';
import { askVersion, type Version, versionSteps } from '../../versions';
import { choices, className, compareNames, componentName, date, matches, phrase, sheetName } from '../../words';
import { FilingChange } from './change';

/** A citation or a search leads to a few changes. Up to this many show their figures at once. */
const FEW = 10;

function searchText(made: Change): string {
  const values = isRuleChange(made)
    ? [made.id, ...ruleFacts(made, book.value.unit).map(([label, value]) => makeWriter().plain([label, ' ', value]))]
    : componentValues(made).map(({ component, value }) => [component, componentName(component), value]);
  const classes = changedClasses(made).map((code) => className(code));
  return [changeTitle(made), describeScope(made), made.sheet?.number, made.reason, classes, values].join(' ');
}

function emptySheet({ opening }: Version, sheet: string, effective: string): VNode {
  const listed = opening.sheets.find(({ number }) => number === sheet);
  const name = listed && phrase([sheetName(listed), listed.title && `“${listed.title}”`], ', ');
  const issued = `The filing issues sheet ${name}, effective ${date(effective)}. No rate or rule is on it.`;
  return (
    <p>
      {listed ? issued : `The filing has no sheet ${sheet}.`}{' '}
      <a href={route.with({ sheet: undefined })}>Show all its sheets</a>
    </p>
  );
}

function Changes({ summary: { filing, effective }, version }: { summary: FilingSummary; version: Version }): VNode {
  const { opening, changes, events } = version;
  useStandIn(withNames(catalog.value, opening));
  const [sheet, search] = [route.get('sheet'), route.get('search')];
  const titles = new Map(opening.sheets.map(({ number, title }) => [number, title]));
  const numbers = [...new Set([...titles.keys(), ...changes.flatMap((made) => made.sheet?.number ?? [])])];
  const sheets = choices(numbers.sort(compareNames), (number) => phrase([`Sheet ${number}`, titles.get(number)]));
  const onSheet = changes.filter((made) => sheet === undefined || made.sheet?.number === sheet);
  const rows = onSheet.filter((made) => search === undefined || matches(searchText(made), search));
  const startsOpen = rows.length <= FEW;
  // The citations are those of the filing as it now stands.
  const cited = route.get('version') ? undefined : documents.value?.find((each) => each.filing === filing);
  const pageLink = (made: Change): VNode | false => {
    const source = cited?.citations[changes.indexOf(made)]?.source;
    return !!source?.page && <DocumentLink filing={filing} {...source} children={`page ${source.page}`} />;
  };
  const change = (made: Change): VNode => {
    const key = `${events[changes.indexOf(made)]?.position} ${startsOpen}`;
    return <FilingChange key={key} {...{ made, version, startsOpen, effective }} />;
  };
  const sheetCell = (made: Change): Text =>
    text`${made.sheet && sheetName(made.sheet)} ${slot('pageLink', made)} ${made.basis === 'reported' && badge(made.basis)}`;
  const list = table({
    label: 'What it sets',
    rows,
    long: 'paged',
    rowStyle: (made) => !isRuleChange(made) && made.within !== undefined && 'part',
    columns: [
      { title: 'Change', cell: (made) => slot('change', made) },
      { title: 'Sheet', fold: true, cell: sheetCell },
    ],
  });
  const none = <p>{search === undefined ? 'It sets no rate or rule.' : `Nothing here matches “${search}”.`}</p>;
  return (
    <>
      <Toolbar>
        <Field label="Sheet" name="sheet" blank="All sheets" choices={sheets} resets={['page']} />
        <Field type="search" label="Search" name="search" />
      </Toolbar>
      {sheet && onSheet.length === 0 ? emptySheet(version, sheet, effective) : rows.length === 0 && none}
      <ReportView blocks={list} slots={{ change, pageLink }} />
    </>
  );
}

export function FilingContents({ summary }: { summary: FilingSummary }): VNode {
  const superseded = versionSteps(summary).slice(0, -1);
  const earlier = superseded.find(({ position }) => String(position) === route.get('version'));
  const asked = useRequest(askVersion(summary, earlier));
  const note = earlier && (
    <>
      <Badge of="superseded" /> As recorded at position {earlier.position}.{' '}
      <a href={route.with({ version: undefined })}>Show it as corrected</a>
    </>
  );
  return (
    <Card title="What it sets" note={note ?? 'Open a change to see its figures'}>
      <Answered asked={asked}>{(version) => <Changes summary={summary} version={version} />}</Answered>
    </Card>
  );
}
