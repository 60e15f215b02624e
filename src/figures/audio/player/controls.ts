import type WaveSurfer from 'wavesurfer.js';
import { element } from '../../../browser/dom';
import type { Scene } from '../drawing/scene';
import { zoomRange } from '../drawing/waveform';
import { formatPosition, skipLength } from '../time';
import { iconButton, setIconButton } from './buttons';
import type { Transport } from './transport';

const SPEEDS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2];

export interface Playback {
  scene: Scene;
  waveform: WaveSurfer;
  transport: Transport;
  signal: AbortSignal;
}

/** The controls, in groups that wrap as wholes. */
export function controlsOf(playback: Playback): HTMLElement[] {
  const group = (...children: HTMLElement[]) =>
    element('div', { className: 'jp-HtmlScript-group' }, ...children);
  return [
    group(...playButtons(playback), clock(playback)),
    group(...volumeControls(playback), speedMenu(playback)),
    group(...zoomButtons(playback))
  ];
}

function playButtons({ scene, waveform, transport }: Playback): HTMLElement[] {
  const seconds = skipLength(scene.sound.duration);
  const skip = `${seconds} ${seconds === 1 ? 'second' : 'seconds'}`;
  const play = iconButton('play', 'Play', transport.toggle);
  play.classList.add('jp-mod-primary');
  waveform.on('play', () => setIconButton(play, 'pause', 'Pause'));
  waveform.on('pause', () => setIconButton(play, 'play', 'Play'));
  return [
    play,
    iconButton('back', `Skip back ${skip}`, transport.back),
    iconButton('forward', `Skip forward ${skip}`, transport.forward)
  ];
}

/** The time. To a screen reader it is the slider that the arrow keys move. */
function clock({ scene, waveform }: Playback): HTMLElement {
  const { duration } = scene.sound;
  const total = formatPosition(duration, duration);
  const node = element('span', {
    className: 'jp-HtmlScript-time',
    role: 'slider',
    tabIndex: 0,
    ariaLabel: 'Position',
    ariaValueMin: '0',
    ariaValueMax: duration.toFixed(2)
  });
  const update = (time: number) => {
    const now = formatPosition(Math.min(time, duration), duration);
    if (node.textContent !== `${now} / ${total}`) {
      node.textContent = `${now} / ${total}`;
      node.ariaValueNow = time.toFixed(2);
      node.ariaValueText = `${now} of ${total}`;
    }
  };
  waveform.on('timeupdate', update);
  update(0);
  return node;
}

function volumeControls({ scene, transport, signal }: Playback): HTMLElement[] {
  const { media } = scene.sound;
  const mute = iconButton('sound', 'Mute', transport.toggleMute);
  const slider = element('input', {
    type: 'range',
    max: '100',
    step: '5',
    value: '100',
    title: 'Volume',
    oninput: () => transport.setVolume(slider.valueAsNumber / 100)
  });
  const update = () => {
    setIconButton(mute, media.muted ? 'muted' : 'sound', media.muted ? 'Unmute' : 'Mute');
    slider.valueAsNumber = media.muted ? 0 : media.volume * 100;
  };
  media.addEventListener('volumechange', update, { signal });
  return [mute, slider];
}

function speedMenu({ scene, waveform }: Playback): HTMLElement {
  const { audioRate = 1 } = scene.options;
  const items = [...new Set([...SPEEDS, audioRate])]
    .sort((a, b) => a - b)
    .map(speed => element('option', { value: String(speed) }, `${speed}×`));
  const apply = () => waveform.setPlaybackRate(Number(menu.value));
  const menu = element('select', { title: 'Speed', ariaLabel: 'Speed', onchange: apply }, ...items);
  menu.value = String(audioRate);
  apply();
  return menu;
}

function zoomButtons({ scene, waveform, transport }: Playback): HTMLElement[] {
  const zoomOut = iconButton('zoom-out', 'Zoom out', transport.zoomOut);
  const zoomIn = iconButton('zoom-in', 'Zoom in', transport.zoomIn);
  const fit = iconButton('fit', 'Fit to view', transport.fit);
  // A button that was really disabled would drop the focus.
  const update = () => {
    const { now, least, most } = zoomRange(scene, waveform);
    zoomOut.ariaDisabled = fit.ariaDisabled = String(now <= least);
    zoomIn.ariaDisabled = String(now >= most);
  };
  waveform.on('redrawcomplete', update);
  update();
  return [zoomOut, zoomIn, fit];
}
