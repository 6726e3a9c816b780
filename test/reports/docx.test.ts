import { writeDocx } from '../../src/reports/docx/write-docx';
import { headline, table } from '../../src/reports/report';
import { styled } from '../../src/reports/text';
import { linesOfDocx } from '../support/docx';

test('any text stays text, and tracked changes can be accepted or rejected', async () => {
  const rows = [
    ['Gas', [styled('deleted', '0.40'), styled('inserted', '0.45')]],
    ['Fee', '0.01'],
  ] as const;
  const blocks = [
    headline('A <w:b/> & \x01B\nC'),
    table({
      label: 'Rates',
      rows,
      rowStyle: ([name]) => name === 'Fee' && 'inserted',
      columns: ['Part', 'Rate'].map((title, at) => ({ title, cell: (row) => row[at] })),
    }),
  ];
  const paper = { title: 'Rates', author: 'A "B"', parts: [{ header: [['Left', 'Right'] as const], blocks }] };
  const bytes = await writeDocx({ ...paper, trackedOn: '2022-01-01' });
  expect(linesOfDocx(bytes)).toEqual([
    'A <w:b/> &  B C',
    'Part|Rate',
    'Gas|0.45',
    'Fee|0.01',
    'Page  of ',
    'Left|Right',
  ]);
  expect(linesOfDocx(bytes, 'rejected').slice(2)).toEqual(['Gas|0.40', 'Page  of ', 'Left|Right']);
  expect(linesOfDocx(await writeDocx(paper), 'rejected')).toEqual(linesOfDocx(bytes));
});
