import type { VNode } from 'preact';
import { Afresh } from '../parts/afresh';
import { ClassFields, KnowledgeFields, Toolbar } from '../parts/controls';
import { Coverage } from '../parts/coverage';
import { Entry } from '../parts/fields';
import { RatesAnswer } from '../parts/rates-answer';
import { Answered } from '../parts/states';
import { classQuery, usePlace } from '../place';
import { useAnswer } from '../use-answer';

export default function RatesView(): VNode {
  const place = usePlace();
  const { route, api } = place;
  const on = route.get('on') ?? place.today;
  const asked = useAnswer(api.get('rates', { ...classQuery(place), on }));
  return (
    <>
      <Toolbar>
        <ClassFields />
        <Entry type="date" label="Date" name="on" value={on} />
        <KnowledgeFields />
      </Toolbar>
      <Coverage on={on} />
      <Answered asked={asked} remedy={<Afresh>Go to the latest rates on record</Afresh>}>
        {(answer) => <RatesAnswer rates={answer} />}
      </Answered>
    </>
  );
}
