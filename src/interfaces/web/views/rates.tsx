import type { VNode } from 'preact';
import { Afresh } from '../parts/afresh';
import { ClassFields, KnowledgeFields, Toolbar } from '../parts/controls';
import { Coverage } from '../parts/coverage';
import { Entry } from '../parts/fields';
import { RatesAnswer } from '../parts/rates-answer';
import { Answered } from '../parts/states';
import { asClasses, usePlace } from '../place';
import { useAnswer } from '../use-answer';

export default function RatesView(): VNode {
  const { route, api, today } = usePlace();
  const on = route.get('on') ?? today;
  const asked = useAnswer(api.ask('rates', { ...asClasses(route), on }));
  return (
    <>
      <Toolbar>
        <ClassFields />
        <Entry type="date" label="Date" name="on" />
        <KnowledgeFields />
      </Toolbar>
      <Coverage on={on} />
      <Answered asked={asked} remedy={<Afresh>Go to the latest rates on record</Afresh>}>
        {(answer) => <RatesAnswer rates={answer} />}
      </Answered>
    </>
  );
}
