import type { ThemeName } from '../../browser/host';
import { OutputError, problemOf } from '../../browser/problem';
import { turn } from '../../browser/queue';
import { childController } from '../../browser/signal';
import type { ShowFigure } from '../figure';
import { askToLoad } from './consent';
import { loadLibrary } from './library';
import { readOptions } from './options';
import { drawPicture } from './picture';
import { channelsOf, createPlayer } from './player';
import type { Player } from './player';
import { createShell } from './shell';
import type { Shell } from './shell';
import { loadSound } from './sound';
import { sourceOf } from './source';
import type { Source } from './source';
import { formatFrequency } from './spectrogram';
import { formatPosition } from './time';

export const show: ShowFigure = async (figure, context) => {
  const { node, host, signal } = context;
  const options = readOptions(figure.options);
  const source = sourceOf(figure.source, host);
  const newShell = () => createShell(figure, options, source.fileName ?? 'Audio', context);
  let player: Player | undefined;

  async function load(shell?: Shell): Promise<void> {
    const loading = childController(signal);
    const own = { ...context, signal: loading.signal };
    try {
      const [library, sound] = await Promise.all([
        loadLibrary(host),
        loadSound(source, options, own)
      ]);
      // The output may have been hidden in the meantime, and drawing needs its width.
      await turn(node, signal);
      player = await createPlayer(shell ?? newShell(), { library, sound, options, source }, own);
    } catch (error) {
      loading.abort();
      node.replaceChildren();
      throw error;
    }
  }

  function loaded(): Player {
    if (!player) {
      throw new OutputError(`${source.name} has not been loaded.`);
    }
    return player;
  }

  async function picture(theme: ThemeName) {
    const player = loaded();
    const request = { theme, width: player.width(), caption: captionOf(source, player) };
    const canvas = await drawPicture(player.scene, request, signal);
    const png = canvas.toDataURL().replace(/^.*,/, '');
    return { png, width: canvas.width / 2, height: canvas.height / 2 };
  }

  await turn(node, signal);
  if (source.server && !context.trusted) {
    const shell = newShell();
    askToLoad(shell.box, source, () => {
      load(shell).then(
        () => shell.box.focus({ preventScroll: true }),
        error => context.report(problemOf(error))
      );
    });
  } else {
    await load();
  }
  return {
    picture,
    actions: {
      'zoom-in': () => player?.transport.zoomIn(),
      'zoom-out': () => player?.transport.zoomOut(),
      fit: () => player?.transport.fit()
    }
  };
};

function captionOf({ fileName }: Source, { scene: { sound } }: Player): string {
  const { duration, rate, shortfall } = sound;
  const facts = shortfall ? [shortfall] : [rate && formatFrequency(rate), channelsOf(sound)];
  return [fileName, formatPosition(duration, duration), ...facts].filter(Boolean).join(' · ');
}
