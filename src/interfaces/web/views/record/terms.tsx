import type { VNode } from 'preact';
import type { Change, RateChange } from '../../../../../events/filings/change';
import { classesOf, isRuleChange } from '../../../../../events/filings/change-values';
import type { Filing } from '../../../../../events/filings/filing';
import { KINDS, PERS } from '../../../../../events/filings/kinds';
import { UNKNOWN } from '../../../../../events/values/figure';
import { listOf } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Dialog } from '../../parts/dialog';
import { Choice, Entry } from '../../parts/fields';
import { kindName, unit } from '../../words';
import { withBlocks, withValue } from './mending';

export function perChoices(unsaid: string): [string, string][] {
  return [['', unsaid], ...PERS.map((per): [string, string] => [per, unit(per)])];
}

/** The one component of a change, whichever way it is written. */
function onlyComponent({ component, restates = {} }: RateChange): string | undefined {
  const all = new Set(Object.values(restates).flatMap((parts) => Object.keys(parts)));
  return component ?? (all.size === 1 ? [...all][0] : undefined);
}

function withComponent(made: RateChange, component: string): RateChange {
  if (!made.restates) return { ...made, component };
  const renamed = Object.entries(made.restates).map(([code, parts]) => [
    code,
    Object.fromEntries(Object.values(parts).map((value) => [component, value])),
  ]);
  return { ...made, restates: Object.fromEntries(renamed) as RateChange['restates'] };
}

/** A change that cites a sheet is filed, and one that cites none is only reported. */
function withSheet(made: Change, number: string): Change {
  const sheet = number ? { revision: UNKNOWN, ...made.sheet, number } : undefined;
  return { ...withValue(made, ['sheet'], sheet), basis: !sheet ? 'reported' : made.sheet ? made.basis : 'filed' };
}

interface TermsProps {
  readonly filing: Filing;
  readonly index: number;
  readonly made: Change;
  readonly title: string;
  readonly onChange: (filing: Filing) => void;
  readonly onClose: () => void;
}

/** All that a change says, but for its figures. */
export function Terms({ filing, index, made, title, onChange, onClose }: TermsProps): VNode {
  const put = (next: Change | undefined): void => onChange(withValue(filing, ['changes', index], next));
  const bind = (name: string, value: string | undefined): Parameters<typeof Entry>[0] => ({
    ...{ type: 'text', label: '', name, value },
    onChange: (typed) => put(withValue(made, [name], typed || undefined)),
  });
  const remove = (): void => {
    onClose();
    put(undefined);
  };
  const component = isRuleChange(made) ? undefined : onlyComponent(made);
  return (
    <Dialog title={title} onClose={onClose}>
      <p class="aside">{classesOf(made).length > 0 ? `Class ${classesOf(made).join(', ')}` : 'All classes'}</p>
      <Toolbar upright>
        {!isRuleChange(made) && (
          <>
            <Entry {...bind('charge', made.charge)} label="Charge" onChange={(charge) => put({ ...made, charge })} />
            {component !== undefined && (
              <Entry {...bind('', component)} label="Component" onChange={(id) => put(withComponent(made, id))} />
            )}
            <Choice {...bind('per', made.per)} label="Billed" choices={perChoices('As before')} />
            <Entry
              {...bind('', made.blocks?.join(', '))}
              label="Tops of the blocks"
              hint="Such as 100, 500"
              onChange={(typed) => put(withBlocks(made, listOf(typed, false) ?? []))}
            />
          </>
        )}
        <Entry {...bind('', made.sheet?.number)} label="Sheet" onChange={(number) => put(withSheet(made, number))} />
        {made.sheet && (
          <Entry
            {...bind('', String(made.sheet.revision))}
            label="Revision"
            onChange={(it) => put(withValue(made, ['sheet', 'revision'], it || UNKNOWN))}
          />
        )}
        <Entry {...bind('effective', made.effective)} type="date" optional label="First day" hint="Or the filing's" />
        <Entry {...bind('until', made.until)} type="date" optional label="Last day" />
        <Entry {...bind('due', made.due)} type="date" optional label="Successor due after" />
        <Choice {...bind('kind', made.kind)} label="Kind" choices={KINDS.map((kind) => [kind, kindName(kind)])} />
        <Entry {...bind('reason', made.reason)} wide label="Note for the auditor" />
      </Toolbar>
      <div class="actions">
        <button type="button" onClick={remove}>
          Take it out
        </button>
        <button type="button" class="primary" onClick={onClose}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
