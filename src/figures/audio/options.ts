import { isAbsent, isRecord, readLength, wrong } from '../../format/members';
import { choice, color, colors, flag, label, list, number, part, record } from './readers';
import type { Reader } from './readers';

export const MOST_REGIONS = 2000;
const MOST_CHANNELS = 32;

const height = number(1, 2000);
const seconds = number(0, Infinity);

const bars = {
  barWidth: number(0, 200),
  barGap: number(0, 200),
  barRadius: number(0, 200),
  barHeight: number(0, 1e6),
  barMinHeight: number(0, 2000),
  barAlign: choice('top', 'bottom')
};

const look = {
  ...bars,
  height: (value: unknown, member: string) =>
    value === 'auto' ? undefined : height(value, member),
  waveColor: colors,
  progressColor: colors,
  cursorColor: color,
  cursorWidth: number(0, 50),
  normalize: flag,
  maxPeak: number(0, 1e6)
};

const channel = record({ ...look, overlay: flag });

const splitChannels = (value: unknown, member: string) =>
  typeof value === 'boolean' ? value : list(channel, MOST_CHANNELS)(value, member);

const dragToSeek = (value: unknown, member: string) => isRecord(value) || flag(value, member);

const peaks: Reader<Float32Array[] | undefined> = (value, member) => {
  const isChannel = (item: unknown): item is number[] =>
    Array.isArray(item) && item.length > 0 && item.every(Number.isFinite);
  const channels = isChannel(value) ? [value] : value;
  if (isAbsent(value)) {
    return undefined;
  }
  if (Array.isArray(channels) && channels.length <= MOST_CHANNELS && channels.every(isChannel)) {
    return channels.map(numbers => Float32Array.from(numbers));
  }
  throw wrong(member, 'a list of numbers, or one such list for each channel', value);
};

const fftSamples: Reader<number | undefined> = (value, member) => {
  const size = number(32, 16384)(value, member);
  if (size !== undefined && !Number.isInteger(Math.log2(size))) {
    throw wrong(member, 'a power of two', value);
  }
  return size;
};

const colorMap = (value: unknown, member: string) => {
  if (!Array.isArray(value) || value.length === 0) {
    return choice('roseus', 'gray', 'igray')(value, member);
  }
  const isEntry = (entry: unknown): entry is number[] =>
    Array.isArray(entry) && entry.length === 4 && entry.every(Number.isFinite);
  if (value.length === 256 && value.every(isEntry)) {
    return value;
  }
  throw wrong(member, 'a name, or 256 lists of red, green, blue and alpha', value);
};

const spectrogram = record({
  height,
  labels: flag,
  labelsColor: color,
  labelsBackground: color,
  splitChannels: flag,
  scale: choice('linear', 'logarithmic', 'mel', 'bark', 'erb'),
  frequencyMin: number(0, Infinity),
  frequencyMax: number(0, Infinity),
  fftSamples,
  windowFunc: choice(
    'bartlett',
    'bartlettHann',
    'blackman',
    'cosine',
    'gauss',
    'hamming',
    'hann',
    'lanczoz',
    'rectangular',
    'triangular'
  ),
  alpha: number(0, 1),
  gainDB: number(-200, 200),
  rangeDB: number(1, 400),
  colorMap
});

const timeline = record({
  height: number(12, 200),
  timeInterval: number(0.001, Infinity),
  primaryLabelInterval: number(0.001, Infinity)
});

const regionMembers = record({
  start: seconds,
  end: seconds,
  content: label,
  color,
  channelIdx: number(-1, MOST_CHANNELS),
  drag: flag,
  resize: flag,
  minLength: seconds,
  maxLength: seconds
});

const region = (value: unknown, member: string) => {
  const { start, end = start, ...rest } = regionMembers(value, member);
  if (start === undefined || end === undefined) {
    throw wrong(`${member}.start`, 'a number of seconds', start);
  }
  if (end < start) {
    throw wrong(`${member}.end`, `at least its start, ${start}`, end);
  }
  return { start, end, ...rest };
};

/** `true` asks for no regions in particular, but lets the reader draw some. */
const regions = (value: unknown, member: string) =>
  typeof value === 'boolean' ? (value ? [] : undefined) : list(region, MOST_REGIONS)(value, member);

const options = record({
  ...look,
  width: readLength,
  splitChannels,
  minPxPerSec: number(0, Infinity),
  fillParent: flag,
  interact: flag,
  dragToSeek,
  hideScrollbar: flag,
  autoScroll: flag,
  autoCenter: flag,
  autoplay: flag,
  audioRate: number(0.0625, 16),
  sampleRate: number(3000, 768000),
  peaks,
  spectrogram: part(spectrogram),
  timeline: part(timeline),
  minimap: part(record({ ...look, overlayColor: color })),
  regions,
  editable: flag
});

export type Options = ReturnType<typeof options>;
export type Region = ReturnType<typeof region>;
export type SpectrogramOptions = ReturnType<typeof spectrogram>;
export type TimelineOptions = ReturnType<typeof timeline>;

export function readRegions(given: unknown): Region[] {
  return list(region, MOST_REGIONS)(given, 'state.regions') ?? [];
}

export function readOptions(given: Record<string, unknown>): Options {
  return options(given, 'figure.options');
}
