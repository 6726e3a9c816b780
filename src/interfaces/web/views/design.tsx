import type { VNode } from 'preact';
import { rateCaseReport } from '../../../features/rate-design/report';
import { today } from '../book';
import { declaration } from '../declarations';
import { jsonFile } from '../files';
import { Answered, useAnswer } from '../parts/answer';
import { DownloadFile } from '../parts/download';
import { MoreFields, Toolbar } from '../parts/fields';
import { Form, hide } from '../parts/form';
import { Empty } from '../parts/layout';
import { ReportView } from '../parts/report';
import { route, usePinned } from '../route';
import { DesignGrid, gridInput } from './rate-case/design-grid';
import { Exhibits } from './rate-case/exhibits';
import { useForecast } from './rate-case/forecast';
import { SaveProposal } from './rate-case/proposal';
import { inFormWords, Worked } from './rate-case/worked';

const { heading = {}, spread } = declaration('rateCase').fileKeys;
const INPUTS = { ...heading, ...(spread?.rest && { rest: { ...spread.rest, label: 'The rest is shared by' } }) };
const within = (start: string): string[] => Object.keys(heading).filter((key) => key.startsWith(start));

export default function DesignView(): VNode {
  const forecast = useForecast();
  usePinned({ issued: today(), effective: today() });
  const hasDocket = route.get('docket') !== undefined;
  const isPosition = hasDocket && route.get('stage') !== undefined;
  const form = new Form(INPUTS, {
    ...hide(within('position.').join(' '), !isPosition),
    // A position's results are lists of lines, which only a file can give.
    ...hide(`determinants without pga ${within('position.results.').join(' ')}`),
    'position.stage': { hidden: !hasDocket, blank: 'None' },
    filing: { param: 'number', usual: 'case-1' },
  });
  const filing = form.value('filing');
  const { determinants, without } = forecast.values;
  const { labels, params, ...grid } = gridInput();
  const file = jsonFile(`${filing}-input.json`, { ...form.values, without, rest: undefined, ...grid });
  const isReady = determinants && (form.value('increase') ?? hasDocket) && route.get('issued');
  const asked = useAnswer('rateCase', isReady && { file, determinants });
  form.problem = asked.problem;
  // The grid stands between the proof's totals and its tables, and stays while a figure in it is refused.
  const blocks = asked.answer ? rateCaseReport(asked.answer).blocks : [];
  const tablesAt = blocks.findIndex(({ type }) => type === 'table');
  return (
    <>
      <Toolbar>
        {form.fields('increase docket position.stage filing issued effective retroactive-to replaces')}
        {forecast.fields}
        {isPosition && (
          <MoreFields summary="What the position rests on" isSet={form.isRestSet('position.')}>
            {form.rest('position.')}
          </MoreFields>
        )}
        <MoreFields isSet={form.isRestSet()}>
          {form.rest()}
          <DownloadFile text="Download the form as an input file" file={file} />
        </MoreFields>
      </Toolbar>
      {isReady ? (
        <>
          <Worked asked={asked} canMove {...inFormWords(file, { ...form.labels, ...labels })}>
            {() => <ReportView blocks={blocks.slice(0, tablesAt)} />}
          </Worked>
          <DesignGrid asked={asked} />
          <Answered asked={{ ...asked, problem: undefined, busy: asked.busy && blocks.length > 0 }}>
            {({ proposal }) => [
              <ReportView blocks={blocks.slice(tablesAt)} />,
              proposal && <SaveProposal filing={filing} file={proposal} />,
              proposal && <Exhibits forecast={forecast} of={{ file: proposal }} />,
            ]}
          </Answered>
        </>
      ) : (
        <Empty title="Design a general rate case">
          {determinants ? 'Enter' : 'Choose a forecast, and enter'} the increase, or a docket whose last position has
          it.
        </Empty>
      )}
    </>
  );
}
