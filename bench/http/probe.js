// Loaded into each server, to tell the benchmark its CPU time and its memory.
process.on('message', (question) => {
  if (question === 'memory') globalThis.gc();
  const { user, system } = process.cpuUsage();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ cpu: (user + system) / 1e6, live: heapUsed + external, rss });
});
process.on('disconnect', () => process.exit());
