import Transform from 'fft.js';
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

/** The weights of a window function. Those past `length` are zero. */
function windowOf(size: number, length: number, name: string, alpha: number): Float32Array {
  // Its typings declare a function as well as a class, which `new` cannot resolve.
  return Reflect.construct(FFT, [size, 1, name, alpha, length]).windowValues;
}

const library = {
  WaveSurfer,
  Minimap,
  Regions,
  Transform,
  windowOf,
  hzToScale,
  scaleToHz,
  magnitudesToColorIndices,
  setupColorMap
};

export type Library = typeof library;

// A classic script has no exports, and a global could clash with the user's own wavesurfer.
document.currentScript?.dispatchEvent(new CustomEvent('library', { detail: library }));
