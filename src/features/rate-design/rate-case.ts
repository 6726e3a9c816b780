import { addDays, type Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { Exact, subtractFigures, toMoney, UNKNOWN } from '../../../events/values/figure';
import { merged, Optional } from '../../../events/values/forms/shape';
import { mention, said, say, the } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { findClass } from '../../../projections/catalog/classes';
import { findDocket, milestonesIn } from '../../../projections/dockets/dockets';
import type { Tariff } from '../../../projections/tariff';
import { file, type FileInput } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { AllowStaleField, BookQuestion, KnownOnField } from '../../platform/operations/question';
import {
  asPercent,
  badInput,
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
import { type FilingAndBills, writeFiling } from './filing';
import { CaseInputs, checkCase, Share } from './inputs';
import { presentClass, PresentClass, yearBasis } from './present';
import { type DesignedClass, type DesignedRate, type RateCase, rateCaseReport } from './report';
import { type AskedIncrease, classTargets, nameClasses } from './targets';
import type { GivenPga } from './with-pga';

export class RateCaseRequest extends merged(BookQuestion, FilingRequest) {
  @Optional(file('pga'), "A PGA's input, in place of the file that the input names.") readonly pga?: FileInput;
  @KnownOnField readonly knownOn?: Day;
  @AllowStaleField readonly allowStale?: boolean;
}

/** The increase and its spread, from the input or else from the docket's last position. */
function askedFor(tariff: Tariff, { increase, docket, spread }: CaseInputs): AskedIncrease {
  const evenly: Share[] = [{ rest: 'equal-margin' }];
  if (increase !== undefined || docket === undefined) return { increase, spread: spread ?? evenly };
  const last = milestonesIn(tariff, findDocket(tariff.book, docket)).at(-1);
  if (!last) throw badInput`Docket ${docket} has no position on record. Give the ${the.key('increase')}.`;
  return { increase: last.increase, spread: spread ?? last.spread ?? evenly, rounding: last.rounding };
}

function checkNetOf(tariff: Tariff, ids: readonly string[]): void {
  const wrong = ids.find((id) => !tariff.book.catalog.components.has(id) || tariff.component(id).role === 'margin');
  if (wrong) throw badInput`${the.key('net-of')} names ${wrong}, which is no adjustment of ${tariff.book.id}.`;
}

/** The margin is unknown where a rate is on record only as a total. A share of dollars can still be turned into a move. */
function sumUp(present: PresentClass, exact: Exact, rates: readonly DesignedRate[]): DesignedClass {
  const margin = present.charges.some(isTotalOnly) ? UNKNOWN : toMoney(yearBasis(present, 'equal-margin'));
  const [target, collected] = [toMoney(exact), sumMoney(rates, 'collected')];
  const leftOver = subtractFigures(target, collected);
  return { class: present.code, margin, target, percent: asPercent(target, margin), collected, leftOver };
}

const NO_MARGIN = 'The present rates are on record only as totals, so there is no margin for a filing to move.';
const MOVES_ONLY: FilingAndBills = {
  ...{ certainty: 'reported', warnings: [{ code: 'no-proposal', message: NO_MARGIN }] },
  ...{ renewed: [], bills: [], pga: null, proposal: null },
};

function planRateCase(
  tariff: Tariff,
  forecast: DeterminantsFile,
  inputs: CaseInputs,
  pga?: GivenPga,
): Omit<RateCase, 'files'> {
  const { filing, issued, effective, docket, position, 'retroactive-to': from = effective } = inputs;
  const interim = interimFilings(tariff, inputs);
  const present = tariff.seenAs({ withoutRateCases: interim });
  const year = new Year(present, inputs.without);
  checkNetOf(tariff, inputs['net-of']);
  const asked = askedFor(tariff, inputs);
  const designs = new Map(Object.entries(inputs.design).map(([typed, design]) => [findClass(tariff, typed), design]));
  const all = classVolumes(tariff, forecast, {}, from);
  const shares = nameClasses(tariff, asked.spread, [...designs.keys()], all);
  const sharing = all
    .filter(({ code }) => shares.some((share) => share.classes.includes(code)))
    .map((volumes) => presentClass(present, addDays(from, -1), volumes, year));
  year.refusePartialWeights();
  const targets = classTargets(shares, sharing, asked);
  const designed = sharing.map((each) => {
    const target = targets.get(each.code) ?? new Exact(0);
    const own = designClass(each, target, designs.get(each.code) ?? {}, inputs);
    return { own, sums: sumUp(each, target, own) };
  });
  const [classes, rates] = [designed.map(({ sums }) => sums), designed.flatMap(({ own }) => own)];

  const [increase, collected] = [asked.increase ?? sumMoney(classes, 'target'), sumMoney(classes, 'collected')];
  const spread = classes.map(({ class: code, margin, target }) => ({ classes: [code], margin, amount: target }));
  const positions = position && docket !== undefined ? [{ docket, ...position, increase, spread }] : undefined;
  const { replaces = interim.at(-1) } = inputs;
  const basis = { tariff, present, interim, issued, from, classes: sharing, rates };
  const hasMargins = classes.every(({ margin }) => margin !== UNKNOWN);
  const written = hasMargins ? writeFiling(basis, inputs, { replaces, positions }, pga) : MOVES_ONLY;
  const interimStart = tariff.book.filings.standing(interim[0] ?? '', tariff.view)?.effective ?? from;
  const stands = say`The interim rates stand from ${the.day(interimStart)} until the new ones start, and nothing is refunded. If the order reaches back, give ${the.key('retroactive-to')}.`;
  const unrefunded = interimStart < from ? [{ code: 'interim-stands', ...said(stands) }] : [];
  return {
    ...{ ...answerHeading(tariff), filing, effective, from, docket: docket ?? null, replaces: replaces ?? null },
    ...{ increase: toMoney(new Exact(increase)), collected, leftOver: toMoney(new Exact(increase).minus(collected)) },
    ...{ classes, rates, ...written },
    warnings: [...year.warnings(), ...written.warnings, ...unrefunded],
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
    if (request.knownOn !== undefined && request.knownOn < read.issued)
      throw badField(
        'knownOn',
        say`Filing ${read.filing} is issued after ${mention('knownOn')}. Give ${the.day(read.issued)} or a later day.`,
      );
    const [tariff, forecast, inputs] = await openForFiling(request, read, books);
    const pgaFile = request.pga ?? (read.pga === undefined ? undefined : fileNamedIn(request.file, 'pga', read.pga));
    if (!pgaFile) return { ...planRateCase(tariff, forecast, inputs), files: [forecast.name] };
    const pga = await readPgaInputs(pgaFile);
    const own =
      request.determinants || pga.determinants === undefined
        ? forecast
        : await readDeterminants(fileNamedIn(pgaFile, 'determinants', pga.determinants), request.decimal);
    const given = { inputs: { ...pga, without: [...pga.without, ...inputs.without] }, forecast: own };
    return { ...planRateCase(tariff, forecast, inputs, given), files: [forecast.name, pgaFile.name, own.name] };
  },
});
