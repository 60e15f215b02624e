// Defines `WaveDrom`, and `WaveSkin` with every skin.
import 'wavedrom/lib/wave-drom.js';
import wavedrom from 'wavedrom';
import dark from 'wavedrom/skins/dark.js';
import standard from 'wavedrom/skins/default.js';
import lowkey from 'wavedrom/skins/lowkey.js';
import narrow from 'wavedrom/skins/narrow.js';
import narrower from 'wavedrom/skins/narrower.js';
import narrowerer from 'wavedrom/skins/narrowerer.js';

// The default skin comes first: WaveDrom falls back on the first one.
const skins = { ...standard, ...dark, ...lowkey, ...narrow, ...narrower, ...narrowerer };

Object.assign(Reflect.get(globalThis, 'WaveDrom'), wavedrom, { waveSkin: skins });
Object.assign(globalThis, { WaveSkin: skins });
