import { wordsForFigure } from '../../../../events/documents/index-words';
import { isRuleChange } from '../../../../events/filings/change-values';
import type { FilingCommit } from '../../../../events/log/commit';
import { subtractFigures } from '../../../../events/values/figure';
import { joinWords, say, the } from '../../../../events/values/wording';
import { givenFigures, type GivenFigure } from '../../../../projections/documents/change-figures';
import { type DocumentIndex, filingDocuments } from '../../../../projections/documents/citation';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { classKeys, type Found, sortedNames } from '../check';

function whyMissing(documents: readonly DocumentIndex[], given: GivenFigure): string {
  const names = documents.map(({ attachment }) => attachment.name).join(' or ');
  if (!documents.every((it) => it.wasSearchedFor(given)))
    return `has not been looked for in ${names}. Attach it again.`;
  const opposite = subtractFigures('0', given.figure);
  const [page] = documents.flatMap((it) => [...it.pagesWith(wordsForFigure(opposite))]);
  return `is nowhere in ${names}.${page === undefined ? '' : ` Page ${page} has ${opposite}, with the other sign.`}`;
}

/** The filing's figures that none of its documents prints. A change with a `reason` may derive its figures. */
export function* notInSource(tariff: Tariff, { opening: { filing }, changes }: FilingCommit): Iterable<Found> {
  const documents = filingDocuments(tariff, filing).filter(({ hasText }) => hasText);
  for (const change of changes.filter(({ reason }) => documents.length > 0 && reason === undefined)) {
    const missing = givenFigures(change).filter(({ words }) => documents.every((it) => it.pagesWith(words).size === 0));
    for (const same of groupBy(missing, (it) => [it.figure, it.component, it.block, it.key].join()).values()) {
      const { figure: amount, component, block, key } = same[0] as GivenFigure;
      const classes = sortedNames([...same.map(({ code }) => code), ...(change.classes ?? [])]);
      const charge = isRuleChange(change) ? undefined : change.charge;
      const isCharge = charge !== undefined && (key === 'blocks' || component === charge);
      const names = [charge && the.id(charge), !isCharge && the.component(component), key && the.id(key)];
      const subject = names.flatMap((it) => it || []);
      const whose = classes.length > 4 ? `${classes.length} classes` : `class ${classes.join(', ')}`;
      const place = say`${joinWords(subject, ' ')}${block ? `, block ${block}` : ''}${classes.length > 0 ? `, ${whose}` : ''}`;
      const message = say`${amount} (${place}) ${whyMissing(documents, same[0] as GivenFigure)}`;
      const about = { sheet: change.sheet, ...classKeys(classes), charge, block, component, amount };
      yield { code: 'not-in-source', message, filing, ...about };
    }
  }
}
