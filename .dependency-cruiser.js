// Imports run one way, types included: interfaces → features → pricing and platform → projections → events.
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('no-cycles-between-features', { path: '^src/features/[^/]+$' }, { circular: true }),
    forbid('events-stand-alone', { path: '^events/' }, { path: '^(projections|src)/' }),
    forbid('projections-use-events-only', { path: '^projections/' }, { path: '^src/' }),
    forbid('platform-uses-no-other-source', { path: '^src/platform/' }, { path: '^src/', pathNot: '^src/platform/' }),
    forbid('pricing-uses-no-other-source', { path: '^src/pricing/' }, { path: '^src/', pathNot: '^src/pricing/' }),
    forbid('features-use-no-interface', { path: '^src/features/' }, { path: '^src/(interfaces/|[^/]+$)' }),
    forbid(
      'features-meet-at-their-index',
      { path: '^src/features/([^/]+)/' },
      { path: '^src/features/[^/]+/', pathNot: ['^src/features/$1/', '^src/features/[^/]+/index\\.ts$'] },
    ),
    forbid(
      'no-io-in-pure-code',
      { path: '^(events|projections|src/pricing)/' },
      { dependencyTypes: ['core'], pathNot: '^(node:)?crypto$' },
    ),
    forbid('nothing-uses-the-command-line', { pathNot: '^src/interfaces/cli/' }, { path: '^src/interfaces/cli/' }),
    forbid(
      'the-page-takes-only-types-from-the-server',
      { path: '^src/interfaces/web/' },
      { path: '^(src|projections)/', pathNot: '^src/interfaces/web/', dependencyTypesNot: ['type-only'] },
    ),
  ].map((rule) => (rule.name === 'no-cycles-between-features' ? { ...rule, scope: 'folder' } : rule)),
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
