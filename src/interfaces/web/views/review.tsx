import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { reviewReport } from '../../../features/review/report';
import type { Review } from '../answers';
import { contentKey } from '../files';
import { Answered, useAnswer } from '../parts/answer';
import { KnowledgeFields, OptionFields } from '../parts/controls';
import { Field, FieldGroup, MoreFields, Toolbar } from '../parts/fields';
import { DropZone } from '../parts/file-fields';
import { Form, hide, type Typed } from '../parts/form';
import { Button, EstimateLink, NoteList } from '../parts/layout';
import { ReportView } from '../parts/report';
import { KNOWLEDGE, route, WHOLE_BOOK } from '../route';
import { classChoices } from '../words';
import { Downloads } from './review/downloads';
import { AS_FOUND, classFields, columnFields, reading } from './review/reading';

/** Has the server's advice name the inputs as this form does. */
const IN_LABELS = { labels: 'true' };
const AS_SHOWN = 'As its bills show';

function accountFields({ account, name, class: code }: Review['accounts'][number]): VNode | null {
  const [{ accountTerms }, update] = reading();
  const own = accountTerms[name] ?? {};
  const set = (next: Typed): void => update({ accountTerms: { ...accountTerms, [name]: next } });
  const list = { wide: true, blank: AS_SHOWN, choices: classChoices(), value: own.class };
  if (account === null) return null;
  return (
    <Toolbar>
      <Field {...list} label="This account's class" onChange={(it) => set({ class: it, tax: own.tax })} />
      <OptionFields code={code} chosen={own} blank={AS_SHOWN} onChange={(it) => set({ ...own, ...it })} />
      <Field type="figure" label="Its tax percent" value={own.tax} onChange={(tax) => set({ ...own, tax })} />
    </Toolbar>
  );
}

function Reviewing({ file }: { file: File }): VNode {
  const [{ settings, columns, classMap, options, accountTerms, isConfirmed, showsAll: asksAll }, update] = reading();
  const set = (it: Typed): void => update({ settings: { ...settings, ...it }, ...('class' in it && { options: {} }) });
  const apart = hide('file name columns classMap options accountTerms format account claimant utility');
  const anyClass = { wide: true, blank: 'None', choices: classChoices() };
  const form = new Form('review', { ...apart, class: anyClass }, [settings, set]);
  const terms = Object.entries(accountTerms).flatMap(([name, own]) =>
    Object.entries(own).flatMap(([key, value]) => (value ? `${name}:${key}=${value}` : [])),
  );
  const fields = { ...form.values, file, name: file.name, columns, classMap, options, accountTerms: terms };
  const asked = useAnswer('review', { ...fields, ...IN_LABELS });
  const { answer, lastAnswer, problem } = asked;
  const [wasUnread, wasDoubted] = [useRef(false), useRef(false)];
  wasUnread.current ||= problem !== undefined && !lastAnswer;
  const top = useAnswer('columns', wasUnread.current && { ...WHOLE_BOOK, file, sheet: settings.sheet }).answer;
  const doubts = answer?.accounts.flatMap(({ unjudged }) => unjudged) ?? [];
  const hasDoubts = doubts.some(({ code, reason }) => code !== 'stale' && /“(?!Columns|Class|An account)/.test(reason));
  // Once the rarer settings are shown they stay, so that none is in force unseen.
  wasDoubted.current ||= problem !== undefined || hasDoubts || KNOWLEDGE.some(route.get);
  const [classField, weather] = [form.fields('class'), form.fields('weatherNormal weatherActual weatherUnit')];
  const showsAll = asksAll || wasDoubted.current || Object.keys(settings).some((key) => key !== 'class');
  const hasWeather = form.file('weatherNormal') ?? form.file('weatherActual');
  const showsWeather = showsAll || hasWeather || doubts.some(({ code }) => code === 'weather-not-applied');
  const blocks = answer ? reviewReport(answer, route.get('account')).blocks : [];
  // The form keeps its place between the report's two parts, so that it keeps the focus while an answer is refused.
  const formAt = blocks.findIndex(({ type }) => type === 'slot');
  const downloads = (review: Review): VNode | false => !asked.busy && <Downloads {...{ review, fields }} />;
  return (
    <>
      <Answered asked={asked} labels={{ ...form.labels, classMap: 'Classes' }}>
        {() => <ReportView blocks={blocks.slice(0, formAt)} />}
      </Answered>
      {problem && Object.keys(accountTerms).length > 0 && (
        <Button text="Clear the accounts' own terms" onClick={() => update({ accountTerms: {} })} />
      )}
      {doubts.some(({ code }) => code === 'stale') && <EstimateLink />}
      {(lastAnswer ?? wasUnread.current) && (
        <details
          class="card reading"
          open={!isConfirmed || problem !== undefined}
          onToggle={({ currentTarget }) => update({ isConfirmed: !currentTarget.open })}
        >
          <summary>How the file was read</summary>
          <div class="stack">
            <NoteList notes={answer?.notes.map((note) => ['', note]) ?? []} />
            <Toolbar>
              {columnFields(lastAnswer ?? top, top?.rows)}
              <FieldGroup legend="Classes">{[classField, classFields(lastAnswer?.classLabels)]}</FieldGroup>
              {showsWeather && <FieldGroup legend="Weather, to judge the bills that it adjusts">{weather}</FieldGroup>}
              {showsAll && (
                <FieldGroup legend="What the file leaves unsaid">
                  {form.fields('ignore unit dates dateOrder decimal taxPercent thermFactor mddv sheet')}
                  <KnowledgeFields />
                  <MoreFields isSet={form.isRestSet()}>{form.rest()}</MoreFields>
                </FieldGroup>
              )}
              <div class="actions">
                {answer && <Button look="primary" text="That is right" onClick={() => update({ isConfirmed: true })} />}
                {!showsAll && <Button text="More settings" onClick={() => update({ showsAll: true })} />}
              </div>
            </Toolbar>
          </div>
        </details>
      )}
      {answer && (
        <Answered asked={asked}>
          {(it) => (
            <ReportView blocks={blocks.slice(formAt)} slots={{ terms: accountFields, downloads: downloads(it) }} />
          )}
        </Answered>
      )}
    </>
  );
}

export default function ReviewView(): VNode {
  const [{ file }, update] = reading();
  const take = ([dropped]: File[]): void => {
    update({ ...AS_FOUND, file: dropped });
    route.change({ account: undefined, page: undefined }, true);
  };
  return (
    <>
      <DropZone label="File of bills" title="Drop a file of bills here" chosen={[file]} onFiles={take}>
        A utility's download, a Green Button file, or a CSV or Excel table of dates, usage and amounts. The server keeps
        nothing.
      </DropZone>
      {file && <Reviewing key={contentKey([file])} file={file} />}
    </>
  );
}
