import { LIMITS, checkLimits, checkNesting, checkSize } from './limits';
import {
  fieldsOf,
  isAbsent,
  isRecord,
  readChoice,
  readFlag,
  readLength,
  readList,
  readRecord,
  readText,
  wrong
} from './members';
import { FIGURE_KINDS, FORMAT_VERSION, ISOLATIONS, PayloadError, VersionError } from './payload';
import type { Data, FigurePayload, Payload, ScriptEntry, ScriptPayload, Source } from './payload';
import { tidy, tidyCode, withoutMark } from './text';

type Raw = Record<string, unknown>;

/** Validates what a kernel sent. Throws a `PayloadError` that names the member at fault. */
export function readPayload(value: unknown): Payload {
  const raw = typeof value === 'string' ? parse(value) : value;
  if (!isRecord(raw)) {
    throw wrong('payload', 'an object', raw);
  }
  checkVersion(raw.version);
  checkLimits(raw);
  const height = readLength(raw.height, 'height');
  return {
    ...(isAbsent(raw.figure) ? readScript(raw) : readFigure(raw)),
    width: readLength(raw.width, 'width'),
    height: height?.includes('%') ? undefined : height,
    alt: readText(raw.alt, 'alt'),
    // In version 1 these members are unknown, and so ignored.
    ...(Number(raw.version) > 1 && ('stateJson' in raw || 'calls' in raw) && readLink(raw))
  };
}

export function readLink(raw: Raw): Pick<Payload, 'state' | 'calls'> {
  const [json, labels] = ['stateJson', 'stateLabelsJson'].map(member => {
    const text = readText(raw[member], member);
    checkNesting(text ?? '', `"${member}"`);
    return text && withoutMark(text);
  });
  const calls = readList(raw.calls, 'calls').map((name, index) => {
    if (typeof name !== 'string') {
      throw wrong(`calls[${index}]`, 'a string', name);
    }
    return name;
  });
  return {
    ...(json !== undefined && { state: { json, labels, tagged: true } }),
    ...(calls.length > 0 && { calls })
  };
}

function parse(json: string): unknown {
  checkSize(json.length);
  checkNesting(json, 'The payload', LIMITS.nesting + 1);
  try {
    return JSON.parse(withoutMark(json));
  } catch (error) {
    throw new PayloadError(`The payload is a string, but not JSON. ${String(error)}`);
  }
}

function checkVersion(version: unknown): void {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new VersionError(version);
  }
  if (!isAbsent(version) && !(Number.isInteger(version) && Number(version) >= 1)) {
    throw wrong('version', `a whole number from 1 to ${FORMAT_VERSION}`, version);
  }
}

function readFigure(raw: Raw): FigurePayload {
  const code = ['scripts', 'html', 'onReady'].find(key => !isAbsent(raw[key]) && raw[key] !== '');
  if (code) {
    throw new PayloadError(`"figure" cannot go together with "${code}": a figure carries no code.`);
  }
  const figure = readRecord(raw.figure, 'figure');
  const kind = readChoice(figure.kind, 'figure.kind', FIGURE_KINDS);
  const source =
    kind === 'wavedrom' && isRecord(figure.source)
      ? JSON.stringify(figure.source, null, 2)
      : tidy(readText(figure.source, 'figure.source') ?? '');
  if (source === '') {
    throw new PayloadError('"figure.source" is empty, so there is nothing to draw.');
  }
  return { type: 'figure', kind, source, options: readRecord(figure.options, 'figure.options') };
}

function readScript(raw: Raw): ScriptPayload {
  const scripts = readList(raw.scripts, 'scripts');
  const css = readList(raw.css, 'css');
  const onReady = readText(raw.onReady, 'onReady');
  return {
    type: 'script',
    scripts: scripts.map((entry, index) => readScriptEntry(entry, `scripts[${index}]`)),
    css: css.map((entry, index) => readSource(entry, `css[${index}]`)),
    html: withoutMark(readText(raw.html, 'html') ?? ''),
    data: readData(raw),
    utilityFunctions: readFunctions(raw.utilityFunctions),
    onReady: onReady === undefined ? undefined : tidyCode(onReady),
    isolation: isAbsent(raw.isolation)
      ? undefined
      : readChoice(raw.isolation, 'isolation', ISOLATIONS),
    debug: readFlag(raw.debug, 'debug'),
    console: readFlag(raw.console, 'console'),
    options: { width: raw.width, height: raw.height, scripts, css }
  };
}

function readSource(entry: unknown, member: string): Source {
  if (typeof entry !== 'string' && !isRecord(entry)) {
    throw wrong(member, 'a URL, a path or an object with "src" or "code"', entry);
  }
  const fields = typeof entry === 'string' ? { src: entry } : entry;
  const src = readText(fields.src, `${member}.src`)?.trim();
  const code = readText(fields.code, `${member}.code`);
  if (src && code === undefined) {
    return { src };
  }
  if (!src && code !== undefined) {
    return { code: tidyCode(code) };
  }
  throw new PayloadError(`"${member}" must have either a "src" or a "code".`);
}

function readScriptEntry(entry: unknown, member: string): ScriptEntry {
  const source = readSource(entry, member);
  const { type, name, integrity } = fieldsOf(entry);
  return {
    ...source,
    module: !isAbsent(type) && readChoice(type, `${member}.type`, ['module']) === 'module',
    name: readText(name, `${member}.name`),
    integrity: readText(integrity, `${member}.integrity`)
  };
}

function readFunctions(value: unknown): Record<string, string> {
  return Object.fromEntries(
    Object.entries(readRecord(value, 'utilityFunctions')).flatMap(([name, entry]) => {
      const source = readText(entry, `utilityFunctions.${name}`);
      return source === undefined ? [] : [[name, tidyCode(source)]];
    })
  );
}

function readData(raw: Raw): Data | undefined {
  const json = readText(raw.dataJson, 'dataJson');
  const labelsJson = readText(raw.labelsJson, 'labelsJson');
  checkNesting(labelsJson ?? '', '"labelsJson"');
  const labels = labelsJson === undefined ? {} : { labels: withoutMark(labelsJson) };
  if (json !== undefined) {
    checkNesting(json, '"dataJson"');
    return { json: withoutMark(json), tagged: true, ...labels };
  }
  return raw.data === undefined
    ? undefined
    : { json: JSON.stringify(raw.data), tagged: false, ...labels };
}
