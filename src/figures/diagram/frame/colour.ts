/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Colour = [number, number, number, number];

const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });

/** Absent for what is no plain colour, such as `none` or a gradient. */
export function parseColour(css: string): Colour | undefined {
  if (!pen || /currentcolor/i.test(css)) {
    return undefined;
  }
  // A canvas ignores what it cannot parse, and spells the rest in one of two ways.
  const spellAfter = (earlier: string) => {
    pen.fillStyle = earlier;
    pen.fillStyle = css;
    return pen.fillStyle;
  };
  const spelled = spellAfter('#010203');
  if (spelled === '#010203' && spellAfter('#000000') === '#000000') {
    return undefined;
  }
  const parts = spelled.startsWith('#')
    ? spelled.match(/\w\w/g)?.map(hex => parseInt(hex, 16))
    : /^rgba\((.*)\)/.exec(spelled)?.[1]?.split(',').map(Number);
  const [red = 0, green = 0, blue = 0, alpha = 1] = parts ?? [];
  return parts && [red, green, blue, alpha];
}

export function formatColour([red, green, blue, alpha]: Colour): string {
  return `rgba(${[red, green, blue].map(Math.round).join(', ')}, ${alpha})`;
}

function weigh([red, green, blue]: Colour, curve = (channel: number) => channel): number {
  return 0.2126 * curve(red) + 0.7152 * curve(green) + 0.0722 * curve(blue);
}

function luminance(colour: Colour): number {
  return weigh(colour, channel => (channel / 255) ** 2.2);
}

/** The contrast ratio of WCAG, from 1 to 21. */
export function contrast(a: Colour, b: Colour): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function isDark(colour: Colour): boolean {
  return luminance(colour) < 0.18;
}

/** `top` painted over the opaque `bottom`. */
export function over(top: Colour, bottom: Colour): Colour {
  const mix = (channel: 0 | 1 | 2) => top[channel] * top[3] + bottom[channel] * (1 - top[3]);
  return [mix(0), mix(1), mix(2), 1];
}

/** The same hue for dark paper: white becomes that paper, and black nearly white. */
export function forDarkPaper(colour: Colour): Colour {
  const [darkest, lightest] = [17, 235];
  const brightness = weigh(colour);
  const shift = lightest - (brightness * (lightest - darkest)) / 255 - brightness;
  const shifted = (channel: 0 | 1 | 2) => Math.max(0, Math.min(255, colour[channel] + shift));
  return [shifted(0), shifted(1), shifted(2), colour[3]];
}
