import { addDays } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { docketKey } from '../../../events/filings/position';
import { Exact, type Figure, subtractFigures, exactSum, toMoney, UNKNOWN } from '../../../events/values/figure';
import { merged, Optional } from '../../../events/values/forms/shape';
import { WithoutField } from '../../../events/values/forms/shared-fields';
import { said, say, the } from '../../../events/values/wording';
import { answerOf } from '../../../projections/answer';
import { findClass } from '../../../projections/catalog/classes';
import { docketsIn, findDocket, positionsIn } from '../../../projections/dockets/dockets';
import type { Tariff } from '../../../projections/tariff';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { file, type FileInput } from '../../platform/given-file';
import { operation } from '../../platform/operations/operation';
import { AllowStaleField, BookQuestion } from '../../platform/operations/question';
import { together } from '../../pricing/comparison/sample-bill';
import { checkWithout } from '../../pricing/engine';
import { DecimalSetting } from '../../tables/settings';
import {
  checkIsNew,
  classVolumes,
  type DeterminantsFile,
  fileNamedIn,
  FORECAST,
  ModelRequest,
  openVolumes,
  asPercent,
  type Proposal,
  readDeterminants,
  readInputs,
  readPgaInputs,
  tryProposal,
  Year,
} from '../rate-case';
import { billsByUsage, type Side } from './bills';
import { designClass } from './design';
import { caseForm, CaseInputs, Share } from './inputs';
import { PresentClass } from './present';
import { checkRates, type Designed, marginChanges, renewRules } from './proposal';
import { type DesignedClass, type RateCase, rateCaseReport } from './report';
import { classTargets, nameClasses, refuse } from './targets';
import { type GivenPga, joinPga } from './with-pga';

export class RateCaseRequest extends merged(BookQuestion, ModelRequest, DecimalSetting) {
  @Optional(FORECAST[0], 'The forecast, in place of the file that the input names.') readonly determinants?: FileInput;
  @Optional(file('pga'), "A PGA's input, in place of the file that the input names.") readonly pga?: FileInput;
  @WithoutField readonly without?: readonly string[];
  @AllowStaleField readonly allowStale?: boolean;
}

/** The filings whose interim rates this case makes final. One of another docket belongs to another case. */
function interimFilings(tariff: Tariff, { docket, replaces }: CaseInputs): string[] {
  const isOwn = (dockets: string[]): boolean =>
    docket === undefined || dockets.length === 0 || dockets.map(docketKey).includes(docketKey(docket));
  return tariff
    .filings()
    .filter(({ isInterim, version }) => isInterim && version.changes.some(({ kind }) => kind === 'general-rate-case'))
    .filter(({ version }) => version.opening.filing === replaces || isOwn(docketsIn(version)))
    .map(({ version }) => version.opening.filing);
}

/** The increase and its spread, from the input or else from the docket's last position. */
function askedFor(
  tariff: Tariff,
  { increase, docket, spread }: CaseInputs,
): { increase?: Figure; spread: readonly Share[]; leeway: Figure } {
  const evenly: Share[] = [{ rest: 'equal-margin' }];
  if (increase !== undefined || docket === undefined) return { increase, spread: spread ?? evenly, leeway: '0' };
  const last = positionsIn(tariff, findDocket(tariff.book, docket)).at(-1);
  if (!last) throw refuse(say`Docket ${docket} has no position on record. Give the ${the.key('increase')}.`);
  return { increase: last.increase, spread: spread ?? last.spread ?? evenly, leeway: last.rounding ?? '0' };
}

function designRates(
  tariff: Tariff,
  forecast: DeterminantsFile,
  inputs: CaseInputs,
): [Designed, DesignedClass[], Year] {
  const { issued, 'retroactive-to': from = inputs.effective, without } = inputs;
  checkWithout(tariff, without);
  const unknown = inputs['net-of'].find(
    (id) => !tariff.book.catalog.components.has(id) || tariff.component(id).role === 'margin',
  );
  if (unknown !== undefined)
    throw refuse(say`${the.key('net-of')} names ${unknown}, which is no adjustment of ${tariff.book.id}.`);
  const interim = interimFilings(tariff, inputs);
  const present = tariff.seenAs({ withoutRateCases: interim });
  const { increase, spread, leeway } = askedFor(tariff, inputs);
  const designs = new Map(Object.entries(inputs.design).map(([typed, design]) => [findClass(tariff, typed), design]));
  const all = classVolumes(tariff, forecast, {}, from);
  const named = nameClasses(tariff, spread, all);
  // A class that is only redesigned collects what it did before.
  const redesigned = [...designs.keys()].filter((code) => !named.some(({ classes }) => classes.includes(code)));
  const shares = nameClasses(tariff, [...named, { classes: redesigned, amount: '0' }], all);
  const year = new Year(new Evidence(present), without);
  const classes = all
    .filter(({ code }) => shares.some((share) => share.classes.includes(code)))
    .map((volumes) => new PresentClass(present, addDays(from, -1), volumes, year));
  year.refusePartialWeights();
  const targets = classTargets(shares, classes, increase, leeway);
  const designed = classes.map((each) => {
    const target = targets.get(each.code) ?? new Exact(0);
    const rates = designClass(each, target, designs.get(each.code) ?? {}, inputs);
    const margin = each.knowsMargin ? toMoney(each.basis('equal-margin')) : UNKNOWN;
    const [amount, collected] = [toMoney(target), toMoney(exactSum(rates.map((rate) => rate.collected)))];
    const sums = {
      margin,
      target: amount,
      percent: asPercent(amount, margin),
      collected,
      leftOver: subtractFigures(amount, collected),
    };
    return { rates, summary: { class: each.code, ...sums } };
  });
  const rates = designed.flatMap((each) => each.rates);
  return [{ tariff, present, interim, issued, from, classes, rates }, designed.map(({ summary }) => summary), year];
}

type Written = Pick<RateCase, 'renewed' | 'bills' | 'pga' | 'proposal'> & Assurance;

function writeFiling(
  designed: Designed,
  inputs: CaseInputs,
  heading: Pick<Proposal, 'replaces' | 'positions'>,
  given?: GivenPga,
): Written {
  const { tariff, present, from, classes } = designed;
  const { filing, issued, effective, docket, without } = inputs;
  const { title = `General rate case${docket ? ` ${docket}` : ''}${given ? ', with the PGA' : ''}` } = inputs;
  const start = from < effective && { effective: from };
  const renewed = renewRules(designed);
  const margins: Proposal = {
    ...{ filing, title, issued, effective, dockets: docket === undefined ? undefined : [docket], ...heading },
    comment: 'Written by ratebook rate-case. To change it, change the input and run that again.',
    rates: marginChanges(designed).map((rate) => ({ ...rate, ...start })),
    rules: renewed.map(({ change }) => ({ ...change, ...start })),
  };
  if (margins.rates.length === 0 && !given) throw refuse('The input moves no rate.');
  const alone = tryProposal(tariff, margins);
  checkRates(designed, alone.proposed, effective);
  const [whole, pga] = given ? joinPga(tariff, margins, given, without) : [];
  const { text, proposed } = whole ? tryProposal(tariff, whole) : alone;
  // A case is filed months ahead, so its bills keep the gas costs and the adjustments of the day on which it is filed.
  const [day = issued] = [issued, addDays(effective, -1)].sort();
  const carried = (view: Tariff): Side => ({ tariff: view.seenAs({ carriedTo: effective }), day });
  const sides = [carried(present), pga ? { tariff: proposed, day: effective } : carried(proposed)];
  const { bills, ...assurance } = billsByUsage(
    classes.map(({ volumes }) => volumes),
    sides,
    without,
  );
  const { certainty, warnings } = together([assurance, ...(pga ? [pga] : [])]);
  return {
    certainty,
    warnings: warnings.filter(({ code }) => !['proposed', 'partial'].includes(code)),
    renewed: renewed.map(({ change, ...rule }) => rule),
    bills,
    pga: pga ? { until: pga.until, derivations: pga.derivations, proofs: pga.proofs, rates: pga.rates } : null,
    proposal: text,
  };
}

const MOVES_ONLY: Written = {
  certainty: 'reported',
  warnings: [
    {
      code: 'no-proposal',
      message: 'The present rates are on record only as totals, so there is no margin for a filing to move.',
    },
  ],
  renewed: [],
  bills: [],
  pga: null,
  proposal: null,
};

export function planRateCase(
  tariff: Tariff,
  forecast: DeterminantsFile,
  inputs: CaseInputs,
  pga?: GivenPga,
): Omit<RateCase, 'files'> {
  const { filing, effective, docket, position } = inputs;
  checkIsNew(tariff, filing);
  const [designed, classes, year] = designRates(tariff, forecast, inputs);
  const total = (key: 'target' | 'collected'): Figure => toMoney(exactSum(classes.map((each) => each[key])));
  const [increase, collected] = [askedFor(tariff, inputs).increase ?? total('target'), total('collected')];
  const spread = classes.map(({ class: code, margin, target }) => ({ classes: [code], margin, amount: target }));
  const positions = position && docket !== undefined ? [{ docket, ...position, increase, spread }] : undefined;
  const { replaces = designed.interim.at(-1) } = inputs;
  const written = designed.classes.every((each) => each.knowsMargin)
    ? writeFiling(designed, inputs, { replaces, positions }, pga)
    : MOVES_ONLY;
  const interimStart = tariff.book.filings.standing(designed.interim[0] ?? '', tariff.view)?.effective ?? designed.from;
  const stands = say`The interim rates stand from ${the.day(interimStart)} until the new ones start, and nothing is refunded. If the order reaches back, give ${the.key('retroactive-to')}.`;
  return {
    ...answerOf(tariff),
    ...{ filing, effective, from: designed.from, docket: docket ?? null, replaces: replaces ?? null },
    ...{ increase: toMoney(new Exact(increase)), collected, leftOver: toMoney(new Exact(increase).minus(collected)) },
    classes,
    rates: designed.rates,
    ...written,
    warnings: [
      ...year.warnings(),
      ...written.warnings,
      ...(interimStart < designed.from ? [{ code: 'interim-stands', ...said(stands) }] : []),
    ],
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
    const read = (await readInputs(request.file, caseForm)) as CaseInputs;
    const inputs = { ...read, without: [...read.without, ...(request.without ?? [])] };
    const { book = inputs.book } = request;
    if (book !== (inputs.book ?? book))
      throw badField('book', `The input is for ${inputs.book ?? ''}, not ${book ?? ''}.`);
    const determinants = request.determinants ?? fileNamedIn(request.file, 'determinants', inputs.determinants);
    const [tariff, forecast] = await openVolumes({ ...request, book, determinants }, books);
    const pgaFile =
      request.pga ?? (inputs.pga === undefined ? undefined : fileNamedIn(request.file, 'pga', inputs.pga));
    if (!pgaFile) return { ...planRateCase(tariff, forecast, inputs), files: [determinants.name] };
    const pga = await readPgaInputs(pgaFile);
    const own =
      request.determinants ??
      (pga.determinants === undefined ? determinants : fileNamedIn(pgaFile, 'determinants', pga.determinants));
    const given = {
      inputs: pga,
      forecast: own === determinants ? forecast : await readDeterminants(own, request.decimal),
    };
    return { ...planRateCase(tariff, forecast, inputs, given), files: [determinants.name, pgaFile.name, own.name] };
  },
});
