import WaveSurfer from 'wavesurfer.js';
import FFT from 'wavesurfer.js/dist/fft.js';
import {
  hzToScale,
  magnitudesToColorIndices,
  scaleToHz,
  setupColorMap
} from 'wavesurfer.js/dist/spectrogram-render-utils.js';
import Minimap from 'wavesurfer.js/plugins/minimap';
import Regions from 'wavesurfer.js/plugins/regions';

/** Its typings declare a function as well as a class, which `new` cannot resolve. */
function createTransform(size: number, rate: number, windowFunc: string, alpha: number): FFT {
  return Reflect.construct(FFT, [size, rate, windowFunc, alpha]);
}

const library = {
  WaveSurfer,
  Minimap,
  Regions,
  createTransform,
  hzToScale,
  scaleToHz,
  magnitudesToColorIndices,
  setupColorMap
};

export type Library = typeof library;

// A classic script has no exports, and a global could clash with the user's own wavesurfer.
document.currentScript?.dispatchEvent(new CustomEvent('library', { detail: library }));
