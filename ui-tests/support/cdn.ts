import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { ROOT } from '../../scripts/shell.mjs';

export type Cdn = Awaited<ReturnType<typeof startCdn>>;

export interface Answer {
  body?: string | Buffer;
  status?: number;
  headers?: Record<string, string>;
  /** In milliseconds. `Infinity` never answers. */
  delay?: number;
  cors?: boolean;
}

const TYPES = {
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml'
};

/** A CDN on loopback, with node_modules under `/npm/`, at any version. It forbids caching, so every load counts. */
export async function startCdn() {
  const answers = new Map<string, Answer>();
  const requests: string[] = [];
  const server = http.createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, 'http://cdn').pathname).slice(1);
    requests.push(name);
    const answer = answers.get(name) ?? fromNpm(name);
    const { body = '', status = 200, headers, delay = 0, cors = true } = answer;
    if (delay !== Infinity) {
      setTimeout(() => {
        response.writeHead(status, {
          'content-type': TYPES[path.extname(name)] ?? 'application/octet-stream',
          'content-length': Buffer.byteLength(body),
          'cache-control': 'no-store',
          ...(cors && { 'access-control-allow-origin': '*' }),
          ...headers
        });
        response.end(body);
      }, delay);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

  return {
    url: (name = '') => origin + name,
    /** Serves `answer` as `name`, and returns its URL. */
    serve(name: string, answer: string | Buffer | Answer) {
      const isBody = typeof answer === 'string' || Buffer.isBuffer(answer);
      answers.set(name, isBody ? { body: answer } : answer);
      return origin + name;
    },
    requests,
    count: (name: string) => requests.filter(request => request === name).length,
    async stop() {
      server.close();
      server.closeAllConnections();
    }
  };
}

function fromNpm(name: string): Answer {
  const file = path.join(ROOT, 'node_modules', name.slice('npm/'.length).replace(/@\d[^/]*/, ''));
  const exists = name.startsWith('npm/') && fs.statSync(file, { throwIfNoEntry: false })?.isFile();
  return exists ? { body: fs.readFileSync(file) } : { status: 404 };
}
