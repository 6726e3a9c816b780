import type { VNode } from 'preact';
import { PERS } from '../../../../../events/filings/kinds';
import { binder, type Typed } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Choice, Entry, Tick } from '../../parts/fields';
import { TableSettings } from '../../parts/file-settings';
import { unit } from '../../words';

export const DRAFT_LABELS = {
  filing: 'Filing number',
  per: 'Billed',
  sheet: 'Sheet of the workbook',
  fractions: 'Percentages are fractions of one',
};

interface DraftSettingsProps {
  readonly settings: Typed;
  readonly onChange: (settings: Typed) => void;
  /** The inputs that the server has asked for. */
  readonly wanted: readonly string[];
}

export function DraftSettings({ settings, onChange, wanted }: DraftSettingsProps): VNode {
  const bound = binder(settings, onChange);
  const bind = (name: string): ReturnType<typeof bound> & { invalid: boolean } => ({
    ...bound(name),
    invalid: wanted.includes(name),
  });
  return (
    <Toolbar>
      <Entry type="text" label={DRAFT_LABELS.filing} {...bind('filing')} />
      <Entry type="date" optional label="Issued" {...bind('issued')} />
      <Entry type="date" optional label="Effective" {...bind('effective')} />
      <Entry type="text" label="Class" {...bind('class')} />
      <Entry type="text" label="Charge" {...bind('charge')} />
      <Entry type="text" label="Component" {...bind('component')} />
      <Choice
        label={DRAFT_LABELS.per}
        choices={[['', 'As the file shows'], ...PERS.map((per) => [per, unit(per)] as const)]}
        {...bind('per')}
      />
      <Entry type="text" label="Currency" {...bind('currency')} />
      <Entry type="text" label={DRAFT_LABELS.sheet} {...bind('sheet')} />
      <TableSettings bind={bound} />
      <Tick
        label={DRAFT_LABELS.fractions}
        checked={settings.fractions !== undefined}
        onChange={(on) => bound('fractions').onChange(on ? 'true' : '')}
      />
    </Toolbar>
  );
}
