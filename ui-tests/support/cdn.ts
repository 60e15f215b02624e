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
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm'
};
const PACKAGES = ['node_modules', 'build/libraries/node_modules'];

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
          'content-type': typeOf(name),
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

/** As jsDelivr, but whatever version is installed. */
function fromNpm(name: string): Answer {
  const [, folder, rest] = /^npm\/((?:@[^/]+\/)?[^/@]+)(?:@[^/]+)?(.*)/.exec(name) ?? [];
  for (const modules of folder ? PACKAGES : []) {
    const at = (file: string) => path.join(ROOT, modules, folder, file);
    const isFile = (file: string) => fs.statSync(at(file), { throwIfNoEntry: false })?.isFile();
    if (rest ? isFile(rest) : isFile('package.json')) {
      const { jsdelivr, browser, main } = JSON.parse(fs.readFileSync(at('package.json'), 'utf8'));
      const file = rest || (jsdelivr ?? browser ?? main);
      return { body: fs.readFileSync(at(file)), headers: { 'content-type': typeOf(file) } };
    }
  }
  return { status: 404 };
}

function typeOf(name: string): string {
  return TYPES[path.extname(name)] ?? 'application/octet-stream';
}
