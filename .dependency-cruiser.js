// Imports run one way, types included: interfaces → features → pricing, tables and platform → projections → events.
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

// All that the page runs of ours besides its own code. A second copy of any of these could disagree with the server.
const SHARED_WITH_THE_PAGE = [
  // Exact sums, days with no time zone, and the reading of a typed date.
  '^events/values/(figure|calendar|written-day)\\.ts$',
  // The names of units, currencies and months, and the wording of a message from its parts.
  '^events/values/(units|currency|text|wording)\\.ts$',
  // The kinds of change, the three ways in which one gives its figures, and the schema that the grid's forms follow.
  '^events/filings/(kinds|change-values)\\.ts$',
  '^filing\\.schema\\.json$',
  // Each answer's report, and the blocks and words that reports are made of.
  '^src/features/.*report\\.ts$',
  '^src/reports/(?!download|workbook|docx/)',
  '^events/filings/change-summary\\.ts$',
];

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('no-cycles-between-features', { path: '^src/features/[^/]+$' }, { circular: true }),
    forbid('events-stand-alone', { path: '^events/' }, { path: '^(projections|src)/' }),
    forbid('projections-use-events-only', { path: '^projections/' }, { path: '^src/' }),
    forbid(
      'platform-uses-no-other-source',
      { path: '^src/platform/' },
      { path: '^src/', pathNot: ['^src/platform/', '^src/reports/report\\.ts$'] },
    ),
    forbid('reports-use-no-feature', { path: '^src/reports/' }, { path: '^src/(features|interfaces)/' }),
    forbid('tables-use-platform-only', { path: '^src/tables/' }, { path: '^src/', pathNot: '^src/(tables|platform)/' }),
    forbid(
      'pricing-uses-no-other-source',
      { path: '^src/pricing/' },
      { path: '^src/', pathNot: ['^src/pricing/', '^src/reports/working\\.ts$'] },
    ),
    forbid('features-use-no-interface', { path: '^src/features/' }, { path: '^src/(interfaces/|[^/]+$)' }),
    forbid(
      'features-meet-at-their-index',
      { path: '^src/features/([^/]+)/' },
      { path: '^src/features/[^/]+/', pathNot: ['^src/features/$1/', '^src/features/[^/]+/(index|.*report)\\.ts$'] },
    ),
    forbid(
      'no-io-in-pure-code',
      { path: '^(events|projections|src/pricing)/' },
      { dependencyTypes: ['core'], pathNot: '^(node:)?crypto$' },
    ),
    forbid('nothing-uses-the-command-line', { pathNot: '^src/interfaces/cli/' }, { path: '^src/interfaces/cli/' }),
    forbid(
      'the-page-takes-only-types-and-what-is-shared',
      { path: '^src/interfaces/web/' },
      {
        pathNot: ['^src/interfaces/web/', 'node_modules/', ...SHARED_WITH_THE_PAGE],
        dependencyTypesNot: ['type-only'],
      },
    ),
    forbid(
      'what-is-shared-needs-nothing-else',
      { path: SHARED_WITH_THE_PAGE },
      { pathNot: [...SHARED_WITH_THE_PAGE, 'node_modules/decimal\\.js/'], dependencyTypesNot: ['type-only'] },
    ),
  ].map((rule) => (rule.name === 'no-cycles-between-features' ? { ...rule, scope: 'folder' } : rule)),
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
