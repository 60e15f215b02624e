import WaveSurfer from 'wavesurfer.js';
import Envelope from 'wavesurfer.js/plugins/envelope';
import Hover from 'wavesurfer.js/plugins/hover';
import Minimap from 'wavesurfer.js/plugins/minimap';
import Record from 'wavesurfer.js/plugins/record';
import Regions from 'wavesurfer.js/plugins/regions';
import Spectrogram from 'wavesurfer.js/plugins/spectrogram';
import Timeline from 'wavesurfer.js/plugins/timeline';
import Zoom from 'wavesurfer.js/plugins/zoom';

const plugins = { Envelope, Hover, Minimap, Record, Regions, Spectrogram, Timeline, Zoom };

Object.assign(globalThis, { WaveSurfer: Object.assign(WaveSurfer, plugins) });
