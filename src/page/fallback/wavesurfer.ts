import type WaveSurferClass from 'wavesurfer.js';
import type { GenericPlugin } from 'wavesurfer.js/dist/base-plugin.js';
import type RegionsPlugin from 'wavesurfer.js/plugins/regions';
import type { RegionParams } from 'wavesurfer.js/plugins/regions';
import { urlOf } from './content';
import { loadLibrary } from './library';
import { start } from './start';

type Plugin = { create(options: object): GenericPlugin };

declare const WaveSurfer: typeof WaveSurferClass &
  Record<'Spectrogram' | 'Timeline' | 'Minimap', Plugin> & { Regions: typeof RegionsPlugin };

start('wavesurfer', async guest => {
  const { root, payload } = guest;
  const { spectrogram, timeline, minimap, regions, ...options } = payload.figure?.options ?? {};
  await loadLibrary(guest, 'wavesurfer');
  const add = (plugin: Plugin, given: unknown) => (given ? [plugin.create(Object(given))] : []);
  const marks = WaveSurfer.Regions.create();
  root.style.background = '#fff';
  const player = WaveSurfer.create({
    waveColor: '#90a4ae',
    progressColor: '#1976d2',
    height: 96,
    // At wavesurfer's own 8 kHz, a spectrogram would end at 4 kHz.
    sampleRate: spectrogram ? 44100 : 8000,
    ...options,
    container: root,
    mediaControls: true,
    plugins: [
      marks,
      ...add(WaveSurfer.Timeline, timeline),
      ...add(WaveSurfer.Spectrogram, spectrogram),
      ...add(WaveSurfer.Minimap, minimap)
    ]
  });
  await player.load(urlOf(guest, `${payload.figure?.source}`));
  for (const region of Array.isArray(regions) ? (regions as RegionParams[]) : []) {
    marks.addRegion(region);
  }
});
