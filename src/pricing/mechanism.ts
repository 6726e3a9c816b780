import type { RuleName, RuleParameters } from '../../events/rules';
import type { InputClass } from '../../events/values/forms/form';
import type { Tidied } from '../../events/values/forms/inputs';
import { BillContext } from './context';
import type { Outline } from './plan';

/** What an input's own field doesn't say. */
export interface InputNotes<Field = string> {
  /** It means nothing without one of these. */
  readonly needs?: readonly [Field, ...Field[]];
  /** It cannot be given beside this. */
  readonly rival?: { readonly field: Field; readonly called: string };
  /** What else people call its column in a usage file. */
  readonly titles?: readonly string[];
}

/** Some of a bill's inputs. Their flags, their keys in the API and their columns in `rebill` follow from this. */
export interface Inputs<Terms extends object = object, Quantities extends object = object> {
  /** Those whose values decide a bill's plan. */
  readonly terms?: InputClass<Terms>;
  /** Those that a plan is priced with. The plan knows only whether each was given. */
  readonly quantities?: InputClass<Quantities>;
  readonly notes?: NoInfer<{ readonly [K in keyof (Terms & Quantities)]?: InputNotes<keyof (Terms & Quantities)> }>;
  /** Refuses what a field's form cannot. */
  check?(quantities: NoInfer<Tidied<Quantities>>): void;
}

export type Given<Terms, Quantities = object> = Tidied<Terms> & { readonly [K in keyof Quantities]?: true };

/** Where a bill's rules may turn. Periods that no boundary tells apart share their formulas. */
export interface Boundaries {
  /** Days that may differ from the day before, as day numbers. */
  readonly days?: readonly number[];
  /** The same in every year, as `placeInYear` gives them. */
  readonly yearly?: readonly number[];
  /** Lengths of a period that may be billed otherwise than one a day shorter. */
  readonly lengths?: readonly number[];
  /** Set where rules are read on each day of service, and not only on the closing read date. */
  readonly isDaily?: boolean;
  /** Set where a period within one calendar month may be billed otherwise than one that spans two. */
  readonly countsMonths?: boolean;
}

/** `MM-DD` as a number that keeps the order. */
export const placeInYear = (day: string): number => 100 * Number(day.slice(0, 2)) + Number(day.slice(3));

/** The parameters of every rule of this name that the class has on any day. */
export type RulesOfClass = <N extends RuleName>(name: N) => RuleParameters[N][];

/** One thing that a tariff can do to a bill: what it must be told, where it turns, and what it charges. */
export interface Mechanism<Terms extends object = object, Quantities extends object = object> extends Inputs<
  Terms,
  Quantities
> {
  /** Beside the days on which its rules start, end and fall due, which are always boundaries. */
  boundaries?(rules: RulesOfClass): Boundaries;
  /** Reads its rules from the context, and changes the outline's formulas or adds to them. */
  plan(outline: Outline, context: BillContext, given: NoInfer<Given<Terms, Quantities>>): Outline;
}

export function mechanism<Terms extends object = object, Quantities extends object = object>(
  declared: Mechanism<Terms, Quantities>,
): Mechanism<Terms, Quantities> {
  return declared;
}
