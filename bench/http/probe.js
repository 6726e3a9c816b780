// Loaded into each server, to tell the benchmark its CPU time and its memory.
process.on('message', (question) => {
  // Dead buffers are counted until the collection after the one that found them.
  if (question === 'memory') for (let times = 0; times < 2; times++) globalThis.gc();
  const { user, system } = process.cpuUsage();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ cpu: (user + system) / 1e6, live: heapUsed + external, rss });
});
process.on('disconnect', () => process.exit());
