import { addDays, type Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { Exact, subtractFigures, toMoney, UNKNOWN } from '../../../events/values/figure';
import { merged, Optional } from '../../../events/values/forms/shape';
import { mention, said, say, the } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { findClass } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import type { Warning } from '../../../projections/timeline/evidence';
import { file, type FileInput } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { AllowStaleField, BookQuestion, KnownOnField } from '../../platform/operations/question';
import type { Side } from '../../pricing/comparison/bill-change';
import { together } from '../../pricing/comparison/sample-bill';
import {
  asPercent,
  badInput,
  billsByUsage,
  classVolumes,
  type DeterminantsFile,
  fileNamedIn,
  FilingRequest,
  interimFilings,
  isTotalOnly,
  openForFiling,
  readDeterminants,
  readInputs,
  readPgaInputs,
  sumMoney,
  Year,
} from '../rate-case';
import { designClass } from './design';
import { type GivenPga, writeFiling } from './filing';
import { CaseInputs, checkCase, type ClassDesign, Share } from './inputs';
import { type DesignedClass, type DesignedRate, type RateCase, rateCaseReport } from './report';
import { askedFor, classTargets, type PresentClass, yearBasis } from './targets';

export class RateCaseRequest extends merged(BookQuestion, FilingRequest) {
  @Optional(file('pga'), "A PGA's input, in place of the file that the input names.") readonly pga?: FileInput;
  @KnownOnField readonly knownOn?: Day;
  @AllowStaleField readonly allowStale?: boolean;
}

function checkAreAdjustments(tariff: Tariff, ids: readonly string[]): void {
  const { id: book, catalog, timeline } = tariff.book;
  const known = new Set([...catalog.components.keys(), ...timeline.everyComponent().map(([id]) => id)]);
  const wrong = ids.find((id) => !known.has(id) || tariff.component(id).role === 'margin');
  if (wrong) throw badInput`${the.key('net-of')} names ${wrong}, which is no adjustment of ${book}.`;
}

/** The margin is unknown where a rate is on record only as a total. A share of dollars can still be turned into a move. */
function sumUp(present: PresentClass, exact: Exact, rates: readonly DesignedRate[]): DesignedClass {
  const margin = present.charges.some(isTotalOnly) ? UNKNOWN : toMoney(yearBasis(present));
  const [target, collected] = [toMoney(exact), sumMoney(rates, 'collected')];
  const leftOver = subtractFigures(target, collected);
  return { class: present.code, margin, target, percent: asPercent(target, margin), collected, leftOver };
}

/** The input's `design`, by the book's own class codes. */
function classDesigns(tariff: Tariff, { design }: CaseInputs): Map<string, ClassDesign> {
  const designs = Object.entries(design).map(([typed, own]) => [findClass(tariff, typed), own] as const);
  const twice = designs.find(([code], at) => designs.findIndex(([other]) => other === code) < at);
  if (twice) throw badInput`${the.key('design')} names class ${twice[0]} twice.`;
  return new Map(designs);
}

/** Warns if the new margins do not reach back to the first day of the interim rates. */
function interimStands(tariff: Tariff, [first = '']: readonly string[], from: Day): Warning[] {
  const start = tariff.standing(first)?.effective ?? from;
  const message = say`The interim rates stand from ${the.day(start)} until the new ones start, and nothing is refunded. If the order reaches back, give ${the.key('retroactive-to')}.`;
  return start < from ? [{ code: 'interim-stands', ...said(message) }] : [];
}

const NO_MARGIN = 'The present rates are on record only as totals, so there is no margin for a filing to move.';

function planRateCase(
  tariff: Tariff,
  forecast: DeterminantsFile,
  inputs: CaseInputs,
  given?: GivenPga,
): Omit<RateCase, 'files'> {
  const { filing, issued, effective, docket, position, 'retroactive-to': from = effective } = inputs;
  const interim = interimFilings(tariff, inputs);
  const { replaces = interim.at(-1) } = inputs;
  const present = tariff.seenAs({ withoutRateCases: interim });
  const year = new Year(present, classVolumes(tariff, forecast, {}, from), inputs.without);
  checkAreAdjustments(tariff, inputs['net-of']);
  const asked = askedFor(tariff, inputs);
  const designs = classDesigns(tariff, inputs);
  const designed = classTargets(year, addDays(from, -1), asked, [...designs.keys()]).map(([each, target]) => {
    const own = designClass(each, target, designs.get(each.code) ?? {}, inputs);
    return { volumes: each.volumes, own, sums: sumUp(each, target, own) };
  });
  const [classes, rates] = [designed.map(({ sums }) => sums), designed.flatMap(({ own }) => own)];
  const [increase, collected] = [asked.increase ?? sumMoney(classes, 'target'), sumMoney(classes, 'collected')];
  const unrefunded = interimStands(tariff, interim, from);
  const moves = {
    ...{ ...answerHeading(tariff), filing, effective, from, docket: docket ?? null, replaces: replaces ?? null },
    ...{ increase: toMoney(new Exact(increase)), collected, leftOver: toMoney(new Exact(increase).minus(collected)) },
    ...{ classes, rates },
  };
  if (classes.some(({ margin }) => margin === UNKNOWN)) {
    const warnings = [...year.warnings(), { code: 'no-proposal', message: NO_MARGIN }, ...unrefunded];
    return { ...moves, certainty: 'reported', warnings, renewed: [], bills: [], pga: null, proposal: null };
  }

  const spread = classes.map(({ class: code, margin, target }) => ({ classes: [code], margin, amount: target }));
  const positions = position && docket !== undefined ? [{ docket, ...position, increase, spread }] : undefined;
  const { text, proposed, renewed, pga } = writeFiling(tariff, year, rates, { ...inputs, replaces, positions }, given);
  // A case is filed months ahead, so its bills keep the gas costs and the adjustments of the day on which it is filed.
  const [day = issued] = [issued, addDays(effective, -1)].sort();
  const carried = (view: Tariff): Side => ({ tariff: view.seenAs({ carriedTo: effective }), day });
  const sides = [carried(present), pga ? { tariff: proposed, day: effective } : carried(proposed)] as const;
  const billed = designed.map(({ volumes }) => billsByUsage(sides, volumes, inputs.without));
  const { certainty, warnings } = together([...billed, ...(pga ? [pga] : [])]);
  const relevant = warnings.filter(({ code }) => code !== 'proposed' && code !== 'partial');
  return {
    ...{ ...moves, certainty, warnings: [...year.warnings(), ...relevant, ...unrefunded], renewed },
    bills: billed.flatMap(({ bills }) => bills),
    pga: pga ? { until: pga.until, derivations: pga.derivations, proofs: pga.proofs, rates: pga.rates } : null,
    proposal: text,
  };
}

export default operation({
  summary: 'Spread a general increase over the classes and design their rates, as a proposed filing',
  input: RateCaseRequest,
  routes: ['POST rate-case'],
  args: ['file'],
  fileKeys: { heading: CaseInputs, spread: Share },
  examples: ['rate-case case.yaml --propose 22-20.yaml'],
  report: rateCaseReport,
  proposes: true,
  alsoRead: ({ files }: RateCase) => files,
  download: 'also',
  async run(request, { books }): Promise<RateCase> {
    const read = await readInputs(request.file, CaseInputs, checkCase);
    const tooEarly = say`Filing ${read.filing} is issued after ${mention('knownOn')}. Give ${the.day(read.issued)} or a later day.`;
    if ((request.knownOn ?? read.issued) < read.issued) throw badField('knownOn', tooEarly);
    const [tariff, forecast, inputs] = await openForFiling(request, read, books);
    const pgaFile = request.pga ?? (read.pga === undefined ? undefined : fileNamedIn(request.file, 'pga', read.pga));
    if (!pgaFile) return { ...planRateCase(tariff, forecast, inputs), files: [forecast.name] };
    const pga = await readPgaInputs(pgaFile);
    if ((pga.book ?? tariff.book.id) !== tariff.book.id)
      throw badField('pga', `The PGA is for ${pga.book ?? ''}, and the rate case is for ${tariff.book.id}.`);
    const own =
      request.determinants || pga.determinants === undefined
        ? forecast
        : await readDeterminants(fileNamedIn(pgaFile, 'determinants', pga.determinants), request.decimal);
    const given = { inputs: { ...pga, without: [...pga.without, ...inputs.without] }, forecast: own };
    return { ...planRateCase(tariff, forecast, inputs, given), files: [forecast.name, pgaFile.name, own.name] };
  },
});
