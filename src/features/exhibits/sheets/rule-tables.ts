import type { RuleChange } from '../../../../events/filings/change';
import { addDays } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { rulesOn } from '../../../../projections/timeline/rules';
import type { DatedChange } from '../../../../projections/timeline/series';
import type { Block } from '../../../reports/report';
import { ruleFacts, ruleName } from '../../../reports/rules';
import { day, joined, spans, text, type Text } from '../../../reports/text';
import { plainText } from '../../../reports/wording';
import type { Subject } from '../subject';
import { classesNamed, conditionInWords } from '../words';
import { changeMark, MARK_COLUMN, markText, sheetRow, sheetTable, tracked } from './marks';
import type { RevisedSheet } from './revised';

/** The figure that a value starts with, by which it rises or falls. */
function leadingFigure(value: Text): string | null {
  const [first] = spans(value);
  return typeof first === 'object' && 'figure' in first ? first.figure : null;
}

/** A rule's parameters, against those of the rule that it follows. */
export function ruleTable(subject: Subject, sheet: RevisedSheet, dated: DatedChange<RuleChange>): Block {
  const { rule, id = rule, classes, when = {}, months, until, with: parameters } = dated.change;
  const { tariff, standing, unit, voice } = subject;
  const isOwn = dated.commit === standing.version;
  const { rules } = rulesOn(tariff, rule, classes?.[0] ?? '', addDays(dated.start, -1), when);
  const earlier = isOwn ? rules.find((each) => each.id === id)?.with : parameters;
  const facts = (given?: object): Map<string, Text> => new Map(given && ruleFacts({ rule, with: given }, unit));
  const inWords = (value: Text): string | null => (value ? plainText(value, voice) : null);
  const [before, after] = [facts(earlier), facts(parameters)];
  const rows = [...new Set([...after.keys(), ...before.keys()])].map((name) => {
    const [old, current] = [before.get(name), after.get(name)];
    const figures = { before: leadingFigure(old), after: leadingFigure(current) };
    const isKnown =
      !sheet.followsGap && figures.before !== UNKNOWN && (earlier || sheet.isOriginal || sheet.hasEarlier);
    const pair = { before: isKnown ? inWords(old) : UNKNOWN, after: inWords(current) };
    const mark = changeMark(isKnown && figures.before && figures.after ? figures : pair);
    return sheetRow([name, tracked(pair), markText(mark)], [pair]);
  });
  const scope = joined([
    `For ${classes ? classesNamed(classes) : 'all classes'}`,
    conditionInWords(when, months),
    isOwn && dated.start !== subject.day && text`from ${day(dated.start)}`,
    until && text`through ${day(until)}`,
  ]);
  const heading = 'name' in parameters ? capitalized(String(parameters.name)) : ruleName(dated.change);
  return sheetTable(heading, [{ title: scope, share: 5 }, { title: '', share: 3, right: true }, MARK_COLUMN], rows);
}
