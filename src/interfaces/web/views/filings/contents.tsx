import type { VNode } from 'preact';
import type { Change } from '../../../../../events/filings/change';
import { changedClasses, isRuleChange, componentValues } from '../../../../../events/filings/change-values';
import { table } from '../../../../reports/report';
import { badge, slot, text } from '../../../../reports/text';
import type { FilingSummary } from '../../answers';
import { DocumentLink } from '../../parts/citation';
import { Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import { Badge, Card } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { Answered } from '../../parts/states';
import { findClass, componentName, type Place, PlaceContext, usePlace, withNames } from '../../place';
import { change } from '../../route';
import { useAnswer } from '../../use-answer';
import { type Version, askVersion, versionSteps } from '../../versions';
import { ruleFacts } from '../../../../reports/rules';
import { IN_WORDS, plainText } from '../../../../reports/wording';
import { bookUnit, className, compareNames, date, matches, phrase, sheetName } from '../../words';
import { FilingChange, headline, describeScope } from './change';

/** A citation or a search leads to a few changes. Up to this many show their figures at once. */
const FEW = 10;

function searchText(place: Place, made: Change): string {
  const name = (id: string): string => componentName(place, id);
  const voice = { ...IN_WORDS, componentName: name };
  const values = isRuleChange(made)
    ? [made.id, ...ruleFacts(made, bookUnit()).map(([label, value]) => plainText([label, ' ', value], voice))]
    : componentValues(made).map(({ component, value }) => [component, name(component), value]);
  const classes = changedClasses(made).map((code) => className(findClass(place, code)));
  const about = [headline(place, made), describeScope(place, made), made.sheet?.number, made.reason];
  return [about, classes, values].join(' ');
}

function Changes({ summary, version }: { summary: FilingSummary; version: Version }): VNode {
  const place = withNames(usePlace(), version.opening);
  const [sheet, search] = [place.route.get('sheet'), place.route.get('search')];
  const { opening, changes } = version;
  const titles = new Map<string, string | undefined>([
    ...changes.flatMap(({ change: made }) => (made.sheet ? [[made.sheet.number, undefined] as const] : [])),
    ...opening.sheets.map(({ number, title }) => [number, title] as const),
  ]);
  const sheetTitle = (number: string): string => phrase([`Sheet ${number}`, titles.get(number)]);
  const onSheet = changes.filter((each) => sheet === undefined || each.change.sheet?.number === sheet);
  const shown = onSheet.filter((each) => search === undefined || matches(searchText(place, each.change), search));
  const listed = opening.sheets.find(({ number }) => number === sheet);
  const startsOpen = shown.length <= FEW;
  // The citations are those of the filing as it now stands.
  const cited = place.route.get('version')
    ? undefined
    : place.documents.find(({ filing }) => filing === summary.filing);
  const pageLink = (row: Version['changes'][number]): VNode | false => {
    const source = cited?.citations[changes.indexOf(row)]?.source;
    return !!source?.page && <DocumentLink filing={summary.filing} {...source} children={`page ${source.page}`} />;
  };
  const made = (row: Version['changes'][number]): VNode => (
    <FilingChange
      key={`${row.event.position} ${startsOpen}`}
      {...{ made: row.change, event: row.event, version, startsOpen, effective: summary.effective }}
    />
  );
  const list = table({
    label: 'What it sets',
    rows: shown,
    long: 'paged',
    rowStyle: (row) => !isRuleChange(row.change) && row.change.within !== undefined && 'part',
    columns: [
      { title: 'Change', cell: (row) => slot('made', row) },
      {
        title: 'Sheet',
        fold: true,
        cell: (row) => {
          const { sheet: own, basis } = row.change;
          return text`${own && sheetName(own)} ${slot('pageLink', row)} ${basis === 'reported' && badge(basis)}`;
        },
      },
    ],
  });
  return (
    <PlaceContext.Provider value={place}>
      <Toolbar>
        <Choice
          label="Sheet"
          name="sheet"
          choices={[
            ['', 'All sheets'],
            ...[...titles.keys()].sort(compareNames).map((it) => [it, sheetTitle(it)] as const),
          ]}
          onChange={(number) => change({ sheet: number, page: undefined })}
        />
        <Entry type="search" label="Search" name="search" />
      </Toolbar>
      {sheet !== undefined && onSheet.length === 0 ? (
        <p>
          {listed
            ? `The filing issues sheet ${sheetName(listed)}${listed.title ? `, “${listed.title}”` : ''}, effective ${date(summary.effective)}. No rate or rule is on it.`
            : `The filing has no sheet ${sheet}.`}{' '}
          <a href={place.route.with({ sheet: undefined })}>Show all its sheets</a>
        </p>
      ) : shown.length === 0 ? (
        <p>{search === undefined ? 'It sets no rate or rule.' : `Nothing here matches “${search}”.`}</p>
      ) : (
        <ReportView blocks={list} slots={{ made, pageLink }} />
      )}
    </PlaceContext.Provider>
  );
}

export function FilingContents({ summary }: { summary: FilingSummary }): VNode {
  const { route, api } = usePlace();
  const earlier = versionSteps(summary)
    .slice(0, -1)
    .find(({ position }) => String(position) === route.get('version'));
  const asked = useAnswer(askVersion(api, summary, earlier));
  const note = earlier ? (
    <>
      <Badge of="superseded" /> As recorded at position {earlier.position}.{' '}
      <a href={route.with({ version: undefined })}>Show it as corrected</a>
    </>
  ) : (
    'Open a change to see its figures'
  );
  return (
    <Card title="What it sets" note={note}>
      <Answered asked={asked}>{(version) => <Changes summary={summary} version={version} />}</Answered>
    </Card>
  );
}
