// A small closed-loop load generator, for the servers that the benchmark starts on this machine.
const { once } = require('node:events');
const { connect } = require('node:net');

const CONNECTIONS = 16;

function requestOf(path, body) {
  if (body === undefined) return Buffer.from(`GET ${path} HTTP/1.1\r\nhost: 127.0.0.1\r\n\r\n`);
  const json = JSON.stringify(body);
  const headers = `host: 127.0.0.1\r\ncontent-type: application/json\r\ncontent-length: ${json.length}`;
  return Buffer.from(`POST ${path} HTTP/1.1\r\n${headers}\r\n\r\n${json}`);
}

/** Sends what `next` gives for `ms` or `most` answers, one at a time a connection. Anything but a 200 is an error. */
async function load(port, next, ms, most = Infinity) {
  const tally = { answers: 0, errors: 0 };
  const start = performance.now();
  const goesOn = () => performance.now() - start < ms && tally.answers < most;
  const run = async () => {
    const socket = connect({ host: '127.0.0.1', port, noDelay: true }).setTimeout(20_000);
    let head = '';
    let left = 0;
    socket.on('data', (chunk) => {
      if (left === 0) {
        head += chunk.latin1Slice(0, Math.min(chunk.length, 2048));
        const end = head.indexOf('\r\n\r\n');
        if (end < 0) return;
        left = end + 4 + Number(/content-length: (\d+)/i.exec(head)[1]) - (head.length - Math.min(chunk.length, 2048));
        tally[head.startsWith('HTTP/1.1 200') ? 'answers' : 'errors'] += 1;
        head = '';
      }
      left -= chunk.length;
      if (left > 0) return;
      if (goesOn()) socket.write(next());
      else socket.end();
    });
    socket.on('timeout', () => socket.destroy(new Error('The server gave no answer.')));
    socket.on('end', () => (tally.errors += Number(goesOn())));
    socket.write(next());
    await once(socket, 'close');
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, run));
  return { ...tally, seconds: (performance.now() - start) / 1000 };
}

module.exports = { CONNECTIONS, load, requestOf };
