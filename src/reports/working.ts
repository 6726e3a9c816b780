import { UNITS } from '../../events/values/units';
import type { BlockSpan, Calculation, Share } from '../pricing/calculation';
import { component, day, either, figure, type FigureSpan, joined, money, type Text, text } from './text';
import { IN_WORDS, plainText } from './wording';

const times = (share: Share): Text => share.times !== share.over && ` × ${share.times}/${share.over}`;
const amount = (value: string): Text => either(figure(value), money(value));
const unsigned = (value: string): FigureSpan => figure(value.replace('-', ''));

function bounds({ above, upTo }: BlockSpan): Text {
  if (above === null && upTo === null) return false;
  return [', ', joined([above && text`above ${figure(above)}`, upTo && text`up to ${figure(upTo)}`], ' and ')];
}

/** How a bill's line was worked out. */
export function working(it: Calculation): Text {
  switch (it.type) {
    case 'months':
      return ['1 month', times(it.months)];
    case 'administration':
      return ['1/12 year', times(it.months)];
    case 'days':
      return `${it.days} days`;
    case 'demand': {
      const span = it.days === null ? times(it.months) : ` × ${it.days} days`;
      return text`${it.demand.toUpperCase()} ${figure(it.quantity)}${bounds(it) && [bounds(it), ',']}${span}`;
    }
    case 'usage': {
      const { rounded, weather } = it;
      const added = weather?.added.map((each) => [each.startsWith('-') ? ' − ' : ' + ', unsigned(each)]);
      return [
        text`${figure(it.quantity)} ${UNITS[it.unit].many}${times(it.share)}`,
        rounded !== null && text`, taken as ${figure(rounded)}`,
        bounds(it) && [bounds(it), it.days === null ? times(it.months) : ` a day for ${it.days} days`],
        weather && text`; rate ${amount(weather.rate)}${added} for weather`,
      ];
    }
    case 'minimum':
      return text`tops the bill up to its minimum of ${amount(it.minimum)}`;
    case 'item':
      return it.name;
    case 'facility':
      return text`cost ${amount(it.cost)} / 12${times(it.months)}, at the factor of year ${it.year}`;
    case 'credit': {
      const usage = it.from && it.to ? text`the usage billed from ${day(it.from)} to ${day(it.to)}` : 'earlier usage';
      const left = it.percent !== null && ` × ${it.percent}% after a capacity release`;
      return text`${figure(it.quantity)} ${UNITS[it.unit].many} of ${usage}${left}`;
    }
    case 'surcharge': {
      const parts = it.components && text` (${joined(it.components.map(component))})`;
      return text`${it.name}: ${it.percent}% of ${amount(it.base)}${parts}${times(it.share)}`;
    }
  }
}

const AS_TYPED = { ...IN_WORDS, isTyped: true, figures: 'bare' } as const;

/** The line with its `working`, as JSON gives it. */
export function withWorking<Line extends { readonly calculation: Calculation }>(
  line: Line,
): Line & { working: string } {
  // A spread with a key after it is several times slower.
  return Object.assign({}, line, { working: plainText(working(line.calculation), AS_TYPED) });
}
