import { wordsForFigure } from '../../../../events/documents/index-words';
import type { Change } from '../../../../events/filings/change';
import { isRuleChange } from '../../../../events/filings/change-values';
import type { FilingCommit } from '../../../../events/log/commit';
import { subtractFigures } from '../../../../events/values/figure';
import { joinWords, said, say, the } from '../../../../events/values/wording';
import { figuresOf, type GivenFigure } from '../../../../projections/documents/change-figures';
import { type DocumentIndex, documentsOf } from '../../../../projections/documents/citation';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { distinct } from '../changes';
import type { Check, Finding } from '../finding';

function whyMissing(documents: readonly DocumentIndex[], given: GivenFigure): string {
  const names = documents.map(({ attachment }) => attachment.name).join(' or ');
  if (!documents.every((it) => it.wasSearchedFor(given)))
    return `has not been looked for in ${names}. Attach it again.`;
  const opposite = subtractFigures('0', given.figure);
  const [page] = documents.flatMap((it) => [...it.pagesWith(wordsForFigure(opposite))]);
  return `is nowhere in ${names}.${page === undefined ? '' : ` Page ${page} has ${opposite}, with the other sign.`}`;
}

function missingFigure(filing: string, change: Change, same: readonly GivenFigure[], why: string): Finding {
  const { figure, component, block, key } = same[0] as GivenFigure;
  const classes = distinct([...same.map(({ code }) => code), ...(change.classes ?? [])]);
  const charge = isRuleChange(change) ? undefined : change.charge;
  const part = key === 'blocks' && charge ? undefined : component;
  const subject = joinWords(
    [charge && the.id(charge), part && the.component(part), key && the.id(key)].flatMap((it) => it || []),
    ' ',
  );
  const whose = classes.length > 4 ? `${classes.length} classes` : `class ${classes.join(', ')}`;
  const place = joinWords([subject, ...(block ? [`block ${block}`] : []), ...(classes.length > 0 ? [whose] : [])]);
  return {
    code: 'not-in-source',
    severity: 'error',
    ...said(say`${figure} (${place}) ${why}`),
    filing,
    sheet: change.sheet ?? null,
    ...(classes.length > 1 ? { classes } : classes.length === 1 && { class: classes[0] }),
    ...(charge !== undefined && { charge }),
    ...(block !== undefined && { block }),
    component,
    amount: figure,
  };
}

/** The filing's figures that none of its documents prints. A change with a `reason` may derive its figures. */
export function figuresNotInSource(tariff: Tariff, { opening: { filing }, changes }: FilingCommit): Finding[] {
  const documents = documentsOf(tariff, filing).filter(({ hasText }) => hasText);
  if (documents.length === 0) return [];
  return changes.flatMap((change) => {
    if (change.reason !== undefined) return [];
    const missing = figuresOf(change).filter(({ words }) => documents.every((it) => it.pagesWith(words).size === 0));
    const groups = groupBy(missing, ({ figure, component, block, key }) => [figure, component, block, key].join());
    return [...groups.values()].map((same) =>
      missingFigure(filing, change, same, whyMissing(documents, same[0] as GivenFigure)),
    );
  });
}

export const notInSource: Check = (tariff) =>
  tariff.filings().flatMap(({ version }) => figuresNotInSource(tariff, version));
