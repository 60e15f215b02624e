import type WaveSurfer from 'wavesurfer.js';
import type { Scene } from '../drawing/scene';
import { zoomRange } from '../drawing/waveform';
import { skipLength } from '../time';

export type Transport = ReturnType<typeof transportOf>;

/** What buttons, keys and commands can ask of the player. `fail` hears when it will not play. */
export function transportOf(scene: Scene, waveform: WaveSurfer, fail: () => void) {
  const { media, duration } = scene.sound;

  function play(start?: number, end?: number): void {
    if (start !== undefined) {
      seek(start);
    }
    waveform.play(undefined, end).catch((error: Error) => {
      // Browsers refuse to play until the reader has touched the page.
      if (error.name !== 'NotAllowedError') {
        fail();
      }
    });
  }

  function seek(time: number): void {
    const target = Math.min(Math.max(time, 0), waveform.getDuration());
    // Left to itself, wavesurfer drops a seek that closely follows another.
    media.currentTime = target;
    waveform.setTime(target);
  }

  function setVolume(volume: number): void {
    media.volume = Math.min(Math.max(volume, 0), 1);
    media.muted = false;
  }

  function zoomBy(factor: number): void {
    const { now, least, most } = zoomRange(scene, waveform);
    const zoom = Math.min(now * factor, most);
    // At zero it keeps fitting when the output is resized.
    waveform.zoom(zoom > least * 1.01 ? zoom : 0);
  }

  waveform.on('interaction', seek);
  return {
    play,
    seek,
    setVolume,
    toggle: () => (waveform.isPlaying() ? waveform.pause() : play()),
    back: () => seek(waveform.getCurrentTime() - skipLength(duration)),
    forward: () => seek(waveform.getCurrentTime() + skipLength(duration)),
    louder: () => setVolume(media.volume + 0.1),
    quieter: () => setVolume(media.volume - 0.1),
    toggleMute: () => void (media.muted = !media.muted),
    zoomIn: () => zoomBy(2),
    zoomOut: () => zoomBy(1 / 2),
    fit: () => zoomBy(0)
  };
}
