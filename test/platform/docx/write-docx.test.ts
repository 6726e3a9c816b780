import { docxOf } from '../../../src/platform/docx/write-docx';
import { linesOfDocx } from '../../support/docx';

test('any text stays text, and tracked changes can be accepted or rejected', async () => {
  const rate = [{ text: '0.40', tracked: 'deleted' } as const, { text: '0.45', tracked: 'inserted' } as const];
  const rows = [{ cells: ['Gas', rate] }, { cells: ['Fee', '0.01'], tracked: 'inserted' } as const];
  const blocks = [{ title: 'A <w:b/> & \x01B\nC' }, { columns: [{ title: 'Part' }, { title: 'Rate' }], rows }];
  const bytes = await docxOf({ title: 'Rates', author: 'A "B"', sections: [{ header: [['Left', 'Right']], blocks }] });
  expect(linesOfDocx(bytes)).toEqual(['A <w:b/> &  B C', 'Part|Rate', 'Gas|0.45', 'Fee|0.01', 'Left|Right']);
  expect(linesOfDocx(bytes, 'rejected').slice(2)).toEqual(['Gas|0.40', 'Left|Right']);
});
