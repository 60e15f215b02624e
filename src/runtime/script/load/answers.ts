/** Answers what a page's markup, or its code, asks for. */

import { isIntegrity } from '../../../browser/integrity';
import { isBundled } from '../../../format/bundled';
import { MISSING, type Answer, type Ask, type Step, type Use } from '../../guest/protocol';
import { loadFile, loadSrcset } from './addresses';
import { inlineFile, orNote, resourceOf, type Loading } from './loading';
import { loadBundled, loadScript, loadWorker, scriptOf } from './scripts';
import { loadStylesheet, rebase } from './styles';

type Answerer = (ask: Ask, loading: Loading) => Promise<Answer>;

const addressOf = ({ value, from }: Ask, { files }: Loading) => files.addressOf(value, from);
const linkTo = (step: Step): Answer => [step.type === 'tag' ? step.url : step];

const answerers: Record<Use, Answerer> = {
  file: ({ value, from, plain }, loading) =>
    loadFile(value, from, loading, { plain, label: value }),
  srcset: ({ value, from, plain }, loading) =>
    loadSrcset(value, url => orNote(loadFile(url, from, loading, { plain }), [MISSING], loading)),
  css: ({ value, from }, loading) => rebase(value, from, loading),
  async stylesheet(ask, loading) {
    return linkTo(await loadStylesheet(await addressOf(ask, loading), loading, ask.integrity));
  },
  async classic(ask, loading) {
    return linkTo(
      await (isBundled(ask.value)
        ? loadBundled(ask.value, loading)
        : loadScript(await addressOf(ask, loading), 'classic', loading, ask.integrity))
    );
  },
  async module({ value, from, integrity }, loading) {
    const { moduleFile, loadGraph } = await import('./modules');
    return [await loadGraph(await moduleFile(value, from, loading, integrity), loading)];
  },
  async json(ask, loading) {
    return [resourceOf('json', await loading.files.text(await addressOf(ask, loading)))];
  },
  worker: async (ask, loading) => loadWorker(await addressOf(ask, loading), loading),
  async handler({ value, from }, loading) {
    return (await scriptOf(inlineFile(value, 'handler', from), 'classic', loading)).parts;
  }
};

export async function answer(ask: Ask, loading: Loading): Promise<Answer> {
  // As in a tab, a hash of an unknown kind is no hash.
  const integrity = isIntegrity(ask.integrity ?? '') ? ask.integrity : undefined;
  return answerers[ask.use]({ ...ask, integrity }, loading);
}

/** A page's own file is not worth the page. */
export function tolerate(ask: Ask, loading: Loading): Promise<Answer> {
  return orNote(answer(ask, loading), [`${MISSING}#${ask.value}`], loading);
}

export function isUse(use: unknown): use is Use {
  return typeof use === 'string' && Object.hasOwn(answerers, use);
}
