import { mechanism } from '../mechanism';
import { rulesOfServices } from './services';

/** Warns where a bill has a charge that rests on one reading of an unclear tariff, or on a record with a gap. */
export const assumptions = mechanism({
  plan(outline, context) {
    for (const { with: rule, only } of rulesOfServices(outline, context, 'assumption')) {
      if (context.terms.isSample && rule.warning?.endsWith('-not-applied')) continue;
      if (outline.charges.some(({ charge, code }) => code === (only ?? code) && rule.charges.includes(charge)))
        context.evidence.warn(rule.warning ?? 'assumed', rule.text);
    }
    return outline;
  },
});
