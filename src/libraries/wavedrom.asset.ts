// Defines `WaveDrom`, and `WaveSkin` with every skin.
import wavedrom from 'wavedrom';
import dark from 'wavedrom/skins/dark.js';
import standard from 'wavedrom/skins/default.js';
import lowkey from 'wavedrom/skins/lowkey.js';
import narrow from 'wavedrom/skins/narrow.js';
import narrower from 'wavedrom/skins/narrower.js';
import narrowerer from 'wavedrom/skins/narrowerer.js';

// The default skin comes first: WaveDrom falls back on the first one.
const skins = { ...standard, ...dark, ...lowkey, ...narrow, ...narrower, ...narrowerer };

// The npm package spells in camelCase what WaveDrom's own page script capitalizes.
const pageNames = {
  ProcessAll: wavedrom.processAll,
  RenderWaveForm: wavedrom.renderWaveForm,
  EditorRefresh: wavedrom.editorRefresh
};

Object.assign(globalThis, {
  WaveDrom: { ...wavedrom, ...pageNames, waveSkin: skins },
  WaveSkin: skins
});
