/** The diagrams that this browser has drawn before. */

import type { Drawings } from '../../browser/host';
import { digest, entriesOf, has, openCache, sourceId } from './cache';
import { fontPrint } from './fonts';

/** In characters. */
const LARGEST = 2_000_000;
/** Milliseconds after which a hit is worth writing again, as newly used. */
const STALE = 24 * 3600 * 1000;

export const drawings: Drawings = {
  has,

  async through<T>(source: string, request: object, draw: () => Promise<T>) {
    const cache = openCache();
    const asked = JSON.stringify(request);
    if (!cache || asked.length > LARGEST) {
      return draw();
    }
    const { userAgent, language } = navigator;
    const key = asked + [ASSETS_VERSION, userAgent, language, devicePixelRatio, fontPrint(asked)];
    const start = sourceId(source);
    const id = start + digest(key);
    const entry = (await entriesOf(start)).find(entry => entry.id === id);
    // Two keys may have one digest.
    const [keptKey, kept] = (entry?.value ?? []) as [string?, T?];
    const isHit = keptKey === key;
    const drawing = isHit ? kept! : await draw();
    if (!isHit || Date.now() > entry!.used + STALE) {
      const size = key.length + JSON.stringify(drawing).length;
      if (size <= LARGEST) {
        cache.store.put({ id, value: [key, drawing], size });
        (await cache.sources).add(start);
      }
    }
    return drawing;
  }
};
