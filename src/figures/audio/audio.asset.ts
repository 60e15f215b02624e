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

const library = {
  WaveSurfer,
  Minimap,
  Regions,
  FFT,
  hzToScale,
  scaleToHz,
  magnitudesToColorIndices,
  setupColorMap
};

export type Library = typeof library;

// A classic script has no exports, and a global could clash with the user's own wavesurfer.
document.currentScript?.dispatchEvent(new CustomEvent('library', { detail: library }));
