/** `fetch` and `XMLHttpRequest`, in a frame or a worker. */

import { MISSING } from '../protocol';
import { statusOf, type Router } from './router';

const READS = /^(get|head)$/i;

export function routeFetch(router: Router): void {
  const native = fetch.bind(globalThis);
  globalThis.fetch = async function fetch(input, init) {
    const isRequest = input instanceof Request;
    const reference = isRequest ? input.url : `${input}`;
    if (!router.wants(reference)) {
      return native(input, init);
    }
    const url = router.absolute(reference);
    const request = new Request(isRequest ? input : url, init);
    if (!READS.test(request.method)) {
      return native(request);
    }
    const response = await router.file(reference).then(
      file => (file === url ? native(request) : read(file, request)),
      (error: Error) => {
        const status = statusOf(error);
        return status
          ? new Response(null, { status })
          : Promise.reject(new TypeError(error.message));
      }
    );
    // Code finds a file's siblings from this, and the real one may carry a secret.
    return response.redirected ? response : Object.defineProperty(response, 'url', { value: url });
  };

  async function read(file: string | Blob, request: Request): Promise<Response> {
    const url = typeof file === 'string' ? file : URL.createObjectURL(file);
    if (!url.startsWith('blob:')) {
      return native(new Request(url, request));
    }
    try {
      const { headers, signal, integrity, method } = request;
      const response = await native(url, { headers, signal, integrity });
      return method === 'HEAD' ? new Response(null, response) : response;
    } finally {
      if (url !== file) {
        URL.revokeObjectURL(url);
      }
    }
  }
}

interface Opened {
  method: string;
  reference: string;
  headers: [string, string][];
}

export function routeXhr(router: Router): void {
  const { prototype } = XMLHttpRequest;
  const { open, send, abort, setRequestHeader } = prototype;
  const opened = new WeakMap<XMLHttpRequest, Opened>();

  prototype.open = function (method: string, url: string | URL, ...rest: [boolean?]) {
    const reference = `${url}`;
    const isWanted = router.wants(reference);
    const isSync = rest.length > 0 && !rest[0];
    opened.delete(this);
    Reflect.deleteProperty(this, 'responseURL');
    if (isWanted && READS.test(method) && !isSync) {
      opened.set(this, { method, reference, headers: [] });
    }
    const target = !isWanted ? url : isSync ? router.urlNow(reference) : router.absolute(reference);
    Reflect.apply(open, this, [method, target, ...rest]);
  };

  prototype.setRequestHeader = function (name, value) {
    setRequestHeader.call(this, name, value);
    opened.get(this)?.headers.push([name, value]);
  };

  prototype.abort = function () {
    opened.delete(this);
    abort.call(this);
  };

  prototype.send = function (body) {
    const request = opened.get(this);
    if (!request) {
      return send.call(this, body);
    }
    const start = (url: string, status?: number) => {
      if (opened.get(this) === request) {
        opened.delete(this);
        open.call(this, /^(blob|data):/.test(url) ? 'GET' : request.method, url, true);
        request.headers.forEach(header => setRequestHeader.apply(this, header));
        const shown = {
          responseURL: router.absolute(request.reference),
          ...(status && { status })
        };
        for (const [name, value] of Object.entries(shown)) {
          Object.defineProperty(this, name, { value, configurable: true });
        }
        send.call(this);
      }
    };
    Reflect.deleteProperty(this, 'status');
    router.url(request.reference).then(start, error => {
      const status = statusOf(error);
      start(status ? 'data:,' : MISSING, status);
    });
  };
}
