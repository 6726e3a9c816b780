// Data flows one way: events → projections → src. Type-only imports are erased, and so not counted.
module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'events-stand-alone', severity: 'error', from: { path: '^events/' }, to: { path: '^(projections|src)/' } },
    { name: 'projections-use-events-only', severity: 'error', from: { path: '^projections/' }, to: { path: '^src/' } },
    {
      name: 'no-io-in-the-domain',
      severity: 'error',
      from: { path: '^(events|projections)/' },
      to: { dependencyTypes: ['core'], pathNot: '^(node:)?crypto$' },
    },
    {
      name: 'nothing-uses-the-command-line',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/cli/' },
      to: { path: '^src/cli/' },
    },
    {
      name: 'the-page-takes-only-types-from-the-server',
      severity: 'error',
      from: { path: '^src/web/' },
      to: { path: '^(src|projections)/', pathNot: '^src/web/' },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' } },
};
