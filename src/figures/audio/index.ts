import type { ThemeName } from '../../browser/host';
import { OutputError, problemOf } from '../../browser/problem';
import { turn } from '../../browser/queue';
import { childController } from '../../browser/signal';
import type { ShowFigure } from '../figure';
import { pictureActions } from './drawing/export';
import { drawPicture } from './drawing/picture';
import { loadLibrary } from './library';
import { readOptions } from './options';
import { askToLoad } from './player/consent';
import { createPlayer, type Player } from './player/player';
import { createShell } from './player/shell';
import { loadSound } from './sound/sound';
import { sourceOf } from './sound/source';

export const show: ShowFigure = async (figure, context) => {
  const { node, host, signal } = context;
  const options = readOptions(figure.options);
  const source = sourceOf(figure.source, host);
  const shell = createShell(figure, options, source.fileName ?? 'Audio', context);
  let player: Player | undefined;

  async function load(): Promise<void> {
    const loading = childController(signal);
    const own = { ...context, signal: loading.signal };
    try {
      const [library, sound] = await Promise.all([
        loadLibrary(host),
        loadSound(source, options, own)
      ]);
      // The output may have been hidden in the meantime, and drawing needs its width.
      await turn(node, signal);
      node.replaceChildren(shell.holder);
      player = await createPlayer(shell, { library, sound, options, source }, own);
    } catch (error) {
      loading.abort();
      node.replaceChildren();
      throw error;
    }
  }

  async function picture(theme: ThemeName) {
    if (!player) {
      throw new OutputError(`There is no picture of ${source.name} until it is loaded.`);
    }
    const request = { theme, width: player.width(), fileName: source.fileName };
    return drawPicture(player.scene, request, signal);
  }

  await turn(node, signal);
  if (source.server && !context.trusted) {
    node.append(shell.holder);
    askToLoad(shell.box, source, () => {
      load().then(
        () => shell.box.focus({ preventScroll: true }),
        error => context.report(problemOf(error))
      );
    });
  } else {
    await load();
  }
  const title = source.fileName?.replace(/\.[^.]*$/, '') || 'audio';
  return {
    picture,
    actions: {
      ...pictureActions({ picture, title, source: figure.source, host, say: shell.say }),
      'zoom-in': () => player?.transport.zoomIn(),
      'zoom-out': () => player?.transport.zoomOut(),
      fit: () => player?.transport.fit()
    }
  };
};
