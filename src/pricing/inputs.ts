import type { Options } from '../../events/filings/change';
import { badField } from '../../events/values/error';
import type { Form, InputClass } from '../../events/values/forms/form';
import { type Amount, labelled, type Tidied } from '../../events/values/forms/inputs';
import { amount, oneOf } from '../../events/values/forms/scalars';
import { declaredFields, merged, Optional } from '../../events/values/forms/shape';
import { OptionsField, WithoutField } from '../../events/values/forms/shared-fields';
import { joinWords, mention, say } from '../../events/values/wording';
import type { InputNotes, Inputs } from './mechanism';
import { type MechanismQuantities, MECHANISMS, type MechanismTerms } from './mechanisms';
import { ThermFactorField } from './metered';
import { BILL_TYPES, type BillType } from './plan';

export class CommonTerms {
  @OptionsField readonly options?: Options;
  @Optional(oneOf('a bill type', BILL_TYPES), 'By default, regular.') readonly billType?: BillType;
  @WithoutField readonly without?: readonly string[];
}

export class Demand {
  @Optional(
    labelled('MDDV', amount, { hint: 'Maximum daily delivery volume' }),
    "Maximum daily delivery volume, in the book's unit.",
  )
  readonly mddv?: Amount;
  @Optional(
    labelled('MHDV', amount, { hint: 'Maximum hourly delivery volume' }),
    "Maximum hourly delivery volume, in the book's unit.",
  )
  readonly mhdv?: Amount;
}

/** What a bill takes whatever its mechanisms. */
const COMMON: Inputs<CommonTerms, Demand> = {
  terms: CommonTerms,
  quantities: Demand,
  notes: { mddv: { titles: ['mddv therms'] }, mhdv: { titles: ['mhdv therms'] } },
};

export type TermInputs = CommonTerms & MechanismTerms;
export type QuantityInputs = Demand & MechanismQuantities;
export type InputName = keyof (TermInputs & QuantityInputs);

export interface BillInput extends InputNotes<InputName> {
  readonly field: InputName;
  readonly form: Form;
  readonly isQuantity: boolean;
  readonly isCommon: boolean;
}

const DECLARED: readonly Inputs[] = [COMMON, ...MECHANISMS];

export const BILL_INPUTS: readonly BillInput[] = DECLARED.flatMap((declared) =>
  (['terms', 'quantities'] as const).flatMap((kind) =>
    [...(declared[kind] ? declaredFields(declared[kind]) : [])].map(([field, { form }]) => ({
      ...(declared.notes as Readonly<Record<string, InputNotes<InputName>>> | undefined)?.[field],
      field: field as InputName,
      form,
      isQuantity: kind === 'quantities',
      isCommon: declared === COMMON,
    })),
  ),
);

const AllDeclared = merged(
  ...DECLARED.flatMap(({ terms, quantities }) => [terms ?? [], quantities ?? []].flat()),
) as InputClass<TermInputs & QuantityInputs>;

/** What one bill and a file of them have in common. */
export class BillInputs extends AllDeclared {
  @ThermFactorField readonly thermFactor?: Amount;
}

export function checkCompanions(request: Tidied<BillInputs>): void {
  const has = (field: InputName): boolean => request[field] !== undefined && request[field] !== false;
  for (const { field, rival, needs } of BILL_INPUTS) {
    if (!has(field)) continue;
    if (rival && has(rival.field)) throw badField(field, say`Give ${mention(field)} or ${rival.called}, not both.`);
    if (!needs || needs.some(has)) continue;
    const others = needs.map((other) => mention(other));
    throw badField(needs[0], say`${mention(field)} needs ${joinWords(others, ' or ')} too.`);
  }
}
