import { wordsForFigure } from '../../events/documents/index-words';
import type { Change, RateValue } from '../../events/filings/change';
import { isRuleChange, componentValues } from '../../events/filings/change-values';
import { type Figure, isFigure, subtractFigures } from '../../events/values/figure';
import { isRecord } from '../../events/values/forms/form';

/** A figure that a change gives, and so one that its source should print. */
export interface GivenFigure {
  readonly figure: Figure;
  /** The component, or the rule's id. */
  readonly component: string;
  readonly code?: string;
  /** Counts from 1, where the value is a list. */
  readonly block?: number;
  /** Where it is not the rate: `blocks`, or a rule's parameter. */
  readonly key?: string;
  /** Any of these in a page's index means that the page prints it. */
  readonly words: readonly string[];
}

/** Parameters that hold names or sentences, even if one reads as a number. */
const NOT_FIGURES = new Set(['name', 'text', 'charge', 'charges', 'component', 'tracks']);

type Place = Omit<GivenFigure, 'figure' | 'words'>;

function rateFigures(value: RateValue, place: Place): GivenFigure[] {
  return [value].flat().flatMap((figure, at) => {
    const block = typeof value === 'string' ? undefined : at + 1;
    return isFigure(figure) ? { ...place, block, figure, words: wordsForFigure(figure) } : [];
  });
}

/** A sheet prints either a block's top or its width, as in "next 20,000 therms". */
function boundFigures(bounds: readonly Figure[], place: Place): GivenFigure[] {
  return bounds.map((figure, at) => {
    const width = subtractFigures(figure, bounds[at - 1] ?? '0');
    return { ...place, key: 'blocks', block: at + 1, figure, words: [figure, width].flatMap(wordsForFigure) };
  });
}

function parameterFigures(parameters: object, place: Place): GivenFigure[] {
  return Object.entries(parameters).flatMap(([name, value]: [string, unknown]) => {
    const key = place.key === undefined ? name : `${place.key}.${name}`;
    if (isRecord(value)) return parameterFigures(value, { ...place, key });
    if (NOT_FIGURES.has(name)) return [];
    if (name === 'blocks' && Array.isArray(value)) return boundFigures(value.filter(isFigure), place);
    return [value].flat().flatMap((each) => {
      if (isRecord(each)) return parameterFigures(each, { ...place, key });
      return isFigure(each) ? { ...place, key, figure: each, words: wordsForFigure(each) } : [];
    });
  });
}

export function givenFigures(change: Change): GivenFigure[] {
  if (isRuleChange(change)) return parameterFigures(change.with, { component: change.id ?? change.rule });
  const values = componentValues(change);
  return [
    ...values.flatMap(({ code, component, value }) => rateFigures(value, { code, component })),
    ...boundFigures(change.blocks ?? [], { component: values[0]?.component ?? change.charge }),
  ];
}
