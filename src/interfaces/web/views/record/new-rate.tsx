import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RateChange } from '../../../../../events/filings/change';
import type { Filing } from '../../../../../events/filings/filing';
import type { Per } from '../../../../../events/filings/kinds';
import { binder, type Typed } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Dialog } from '../../parts/dialog';
import { Choice, Entry } from '../../parts/fields';
import { usePlace } from '../../place';
import { perChoices } from './terms';

type Field = 'class' | 'charge' | 'component' | 'per' | 'rate';

/** For a price that the draft missed. It cites the sheet of the change before it. */
export function NewRate({ filing, onChange }: { filing: Filing; onChange: (filing: Filing) => void }): VNode {
  const { classes } = usePlace();
  const [typed, setTyped] = useState<Typed<Field>>();
  const [isLacking, setIsLacking] = useState(false);
  const bind = binder<Field>(typed ?? {}, setTyped);
  const close = (): void => setTyped(undefined);
  const add = (): void => {
    const { class: code, charge, component, per, rate } = typed ?? {};
    setIsLacking(!code || !charge || !component || !rate);
    if (!code || !charge || !component || !rate) return;
    const { kind = 'rate-sheet', sheet, basis = 'reported' } = filing.changes.at(-1) ?? {};
    const made: RateChange = { kind, sheet, basis, charge, per: per as Per, component, rates: { [code]: rate } };
    const isKnown = classes.some((each) => each.class === code);
    onChange({
      ...filing,
      classes: { ...(!isKnown && { [code]: {} }), ...filing.classes },
      changes: [...filing.changes, made],
    });
    close();
  };
  return (
    <div>
      <button type="button" onClick={() => setTyped({ class: Object.keys(filing.classes)[0] })}>
        Add a rate…
      </button>
      {typed && (
        <Dialog title="Add a rate" onClose={close}>
          <Toolbar upright>
            <Entry type="text" label="Class" {...bind('class')} />
            <Entry type="text" label="Charge" hint="Such as customer or volumetric" {...bind('charge')} />
            <Entry type="text" label="Component" hint="The part of the rate, such as base" {...bind('component')} />
            <Choice label="Billed" choices={perChoices('As the charge is')} {...bind('per')} />
            <Entry type="text" label="Rate" {...bind('rate')} />
          </Toolbar>
          {isLacking && (
            <p class="fault" role="alert">
              Give the class, the charge, the component and the rate.
            </p>
          )}
          <div class="actions">
            <button type="button" onClick={close}>
              Cancel
            </button>
            <button type="button" class="primary" onClick={add}>
              Add
            </button>
          </div>
        </Dialog>
      )}
    </div>
  );
}
