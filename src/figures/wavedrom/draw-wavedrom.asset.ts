import { problemOf } from '../../browser/problem';
import { fieldsOf, isRecord } from '../../format/members';
import { checkLimit, type Drawing, type DrawRequest } from '../diagram/drawing';
import { darken } from '../diagram/frame/darken';
import { finish } from '../diagram/frame/finish';
import { serve } from '../diagram/frame/serve';
import { sanitize } from '../diagram/sanitize';
import { lineOf, mistake, readWaveJson, ROOTS, type WaveJson } from './read';

declare const WaveDrom: {
  waveSkin: Record<string, unknown>;
  renderAny(index: number, source: WaveJson, skins: unknown): unknown;
  onml: { stringify(tree: unknown): string };
};

serve(async ({ source, options, theme, trusted, limits }: DrawRequest): Promise<Drawing> => {
  const wave = await readWaveJson(source, trusted);
  const config = fieldsOf(wave.config);
  const chosen = checkSkin(config.skin ?? options.skin, source);
  const skin = chosen ?? (theme === 'dark' ? 'dark' : 'default');
  const scheme = skin === 'dark' ? 'dark' : 'light';
  checkLimit(countShapes(wave, config), 'diagramMaxElements', limits);

  const svg = sanitize(render({ ...wave, config: { ...config, skin } }, source));
  const waves = svg.querySelector('#waves_0');
  // The first child is a white background, even in the dark skin.
  waves?.firstElementChild?.remove();
  dropUnusedBricks(svg);
  // A skin names one font, and Firefox takes a serif one where that is missing.
  svg.querySelectorAll('style').forEach(style => {
    style.textContent = style.textContent.replaceAll(/font-family: ?Helvetica/g, '$&,sans-serif');
  });
  if (scheme === 'dark') {
    // A skin colours only the waves. Arrows, groups, registers and gates have fixed colours.
    darken(waves ?? svg);
    svg.querySelectorAll('marker').forEach(marker => darken(marker));
  }
  const { text } = fieldsOf(wave.head);
  const title = typeof text === 'string' ? text : undefined;
  // `hbounds` asks for the waves to be cut.
  return finish(svg, { scheme, limits, title, unclip: !config.hbounds, repair: scheme === 'dark' });
});

function checkSkin(skin: unknown, source: string): string | undefined {
  const skins = Object.keys(WaveDrom.waveSkin);
  const known = skins.find(name => name === skin);
  if (skin != null && !known) {
    const message = `There is no skin named ${JSON.stringify(skin)}.`;
    throw mistake(message, source, lineOf('skin', source), `Use one of: ${skins.join(', ')}.`);
  }
  return known;
}

/** About how many elements it takes: two a cycle in each lane, or two a bit. */
function countShapes({ signal, reg }: WaveJson, config: WaveJson): number {
  const scale = Math.min(Math.max(Number(config.hscale) || 1, 1), 100);
  const size = ({ wave, period, bits }: WaveJson) =>
    typeof wave === 'string' ? wave.length * (Number(period) || 1) * scale : Number(bits) || 0;
  const items = [signal ?? reg].flat(Infinity).filter(isRecord);
  return 2 * items.reduce((sum, item) => sum + size(item), Number(config.bits) || 0);
}

function render(wave: WaveJson, source: string): string {
  try {
    return WaveDrom.onml.stringify(WaveDrom.renderAny(0, wave, WaveDrom.waveSkin));
  } catch (error) {
    const root = Object.keys(wave).find(name => ROOTS.includes(name)) ?? '';
    const message = `WaveDrom cannot draw this "${root}": ${problemOf(error).message}`;
    throw mistake(message, source, lineOf(root, source));
  }
}

/** A skin has some 240 shapes, of which a diagram uses a few. */
function dropUnusedBricks(svg: SVGSVGElement): void {
  const used = new Set([...svg.querySelectorAll('use')].map(use => use.href.baseVal));
  for (const brick of svg.querySelectorAll('defs > g')) {
    if (!used.has(`#${brick.id}`)) {
      brick.remove();
    }
  }
}
