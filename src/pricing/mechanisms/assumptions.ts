import { mechanism, noBoundaries } from '../mechanism';

/** Warns where a bill has a charge that rests on one reading of an unclear tariff, or on a record with a gap. */
export const assumptions = mechanism({
  boundaries: noBoundaries,
  plan(outline, context) {
    for (const { with: rule } of context.rules('assumption')) {
      if (outline.lines.some(({ charge }) => rule.charges.includes(charge)))
        context.evidence.warn(rule.warning ?? 'assumed', rule.text);
    }
    return outline;
  },
});
