import { startDiagram } from './diagram';

declare const WaveDrom: {
  waveSkin: unknown;
  renderAny(index: number, source: unknown, skins: unknown): unknown;
  onml: { stringify(tree: unknown): string };
};

startDiagram('wavedrom', (source, { skin }, root) => {
  // JSON5 is JavaScript. The frame is sandboxed, and only a trusted notebook runs its HTML.
  const wave = new Function(`return (${source.replace(/;\s*$/, '')}\n)`)();
  const tree = WaveDrom.renderAny(
    0,
    { ...wave, config: { skin, ...wave.config } },
    WaveDrom.waveSkin
  );
  root.innerHTML = WaveDrom.onml.stringify(tree);
});
