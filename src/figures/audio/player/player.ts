import { element } from '../../../browser/dom';
import { problemOf } from '../../../browser/problem';
import { turn } from '../../../browser/queue';
import type { FigureContext } from '../../figure';
import { colorsOf, sceneOf, type Scene } from '../drawing/scene';
import { attachStrip } from '../drawing/strip';
import { attachMinimap, liveWaveform } from '../drawing/waveform';
import type { Library } from '../library';
import type { Options } from '../options';
import { undecodable } from '../sound/refusals';
import { channelsOf, type Sound } from '../sound/sound';
import type { Source } from '../sound/source';
import { controlsOf } from './controls';
import { attachKeys } from './keys';
import { attachRegions } from './regions';
import type { Shell } from './shell';
import { transportOf, type Transport } from './transport';

export interface Player {
  scene: Scene;
  transport: Transport;
  /** Of the waveform, in pixels: now, or when it was last shown. */
  width(): number;
}

export interface Parts {
  library: Library;
  sound: Sound;
  options: Options;
  source: Source;
}

/** Fills `shell`, which must be in the page, and resolves when all that is in view is drawn. */
export async function createPlayer(
  shell: Shell,
  { library, sound, options, source }: Parts,
  { host, signal, trusted, report, link }: FigureContext
): Promise<Player> {
  const { box, palette } = shell;
  const stage = element('div', { className: 'jp-HtmlScript-waves' });
  const bar = element('div', { className: 'jp-HtmlScript-controls' });
  const note = sound.shortfall ? [element('p', {}, sound.shortfall)] : [];
  box.tabIndex = 0;
  // In the page, the browser pauses it when a collapsed output is taken out.
  box.replaceChildren(stage, ...note, bar, sound.media);

  const room = box.style.minHeight ? stage.clientHeight : undefined;
  const scene = sceneOf(library, sound, options, room);
  const waveform = await liveWaveform(scene, stage, palette(), signal);
  const fail = () => report(problemOf(undecodable(source.name, sound.header)));
  waveform.on('error', fail);
  const transport = transportOf(scene, waveform, fail);
  bar.append(...controlsOf({ scene, waveform, transport, signal }));
  attachKeys(box, transport, signal);

  const waves = waveform.getWrapper().querySelector('.canvases');
  Object.assign(waves ?? {}, { role: 'img', ariaLabel: `Waveform, ${channelsOf(sound)}` });
  box.style.setProperty('--waves-height', `${waves?.clientHeight}px`);
  if (options.editable) {
    const [{ attachEditor }, { model }] = await Promise.all([import('./editor'), link()]);
    signal.throwIfAborted();
    bar.after(attachEditor(scene, waveform, model, transport.play));
  } else if (options.regions) {
    attachRegions(library, waveform, options.regions, transport.play);
  }
  let detachMinimap = attachMinimap(scene, waveform, palette());
  const recolor = () => {
    waveform.setOptions(colorsOf(options, palette()));
    detachMinimap();
    detachMinimap = attachMinimap(scene, waveform, palette());
  };
  // JupyterLab hides everything while it switches theme, and without a width nothing is drawn.
  host.onTheme(() => void turn(stage, signal).then(recolor, () => {}), signal);
  await Promise.all(scene.strips.map(strip => attachStrip(strip, waveform, palette, signal)));
  signal.throwIfAborted();

  if (options.autoplay && trusted) {
    transport.play();
  }
  let width = stage.clientWidth;
  return { scene, transport, width: () => (width = stage.clientWidth || width) };
}
