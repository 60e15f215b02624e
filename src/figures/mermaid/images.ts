import { addressOf, mirrored, nameOf } from '../../browser/address';
import { dataUrl } from '../../browser/data-url';
import { download } from '../../browser/download';
import { OutputError, problemOf } from '../../browser/problem';
import type { FigurePayload } from '../../format/payload';
import type { FigureContext } from '../figure';
import { IMAGE } from './image-pattern';

/**
 * The source with its images as `data:` URLs. The drawing frame has no network, and a saved SVG or
 * a picture could not load them either.
 */
export async function inlineImages({ source }: FigurePayload, context: FigureContext) {
  const matches = [...source.matchAll(IMAGE)];
  const inlined = await Promise.all(
    matches.map(async ({ 0: whole, 1: lead = '', 2: reference = '', index }) => {
      const line = source.slice(0, index + lead.length).split('\n').length;
      if (reference.startsWith('data:') || /^\s*%%/.test(source.split('\n')[line - 1] ?? '')) {
        return whole;
      }
      try {
        return lead + (await load(reference, context));
      } catch (error) {
        // A label does without its image, as a web page would. A shape is nothing without it.
        if (lead.startsWith('<')) {
          return whole;
        }
        const { message, hint } = problemOf(error);
        throw new OutputError(message, { hint, excerpt: { label: 'Mermaid', source, line } });
      }
    })
  );
  return source.replace(IMAGE, whole => inlined.shift() ?? whole);
}

async function load(reference: string, { host, trusted }: FigureContext): Promise<string> {
  const address = addressOf(reference);
  const name = `the image ${nameOf(address)}`;
  if (!trusted) {
    throw new OutputError(`Did not load ${name}: an untrusted diagram fetches nothing.`, {
      hint: 'Draw it from a code cell of a trusted notebook, or give the image as a data: URL.'
    });
  }
  const { loadTimeout: timeout, mirrors } = host.settings();
  const url = 'url' in address ? mirrored(address.url, mirrors) : await host.resolve(address.path);
  const { blob } = await download(url, { name, timeout, isLocal: 'path' in address });
  if (!blob.type.startsWith('image/')) {
    throw new OutputError(`Could not load ${name}: it is not an image.`);
  }
  return dataUrl(blob.slice(0, blob.size, blob.type.replace(/;.*/, '')));
}
