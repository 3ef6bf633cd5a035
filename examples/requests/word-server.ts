import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';

const WORDS = ['four', 'words', 'in', 'order'];

/** Answers /0 to /3, the last one first. It never answers /stall. */
export async function serveWords(): Promise<{ server: Server; url: string }> {
  const server = createServer(({ url = '' }, response) => {
    if (url === '/stall') return;
    const index = Number(url.slice(1));
    if (!WORDS[index]) return void response.writeHead(404).end();
    setTimeout(() => response.end(JSON.stringify({ word: WORDS[index] })), (WORDS.length - index) * 20);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}
