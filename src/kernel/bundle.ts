import { encodeData, encodePlain } from '../format/data/encode';
import { isRecord, readList } from '../format/members';
import { MIME_TYPE, PayloadError, type Payload } from '../format/payload';
import { readPayload } from '../format/read';
import { tidy, tidyCode } from '../format/text';
import { versionNeeded } from '../format/version';
import { fallbackForm } from './fallback';
import { scriptsNeeded, sourceOf } from './functions';
import { OUTPUT_OPTIONS, checkKind, checkOptions, type Options, type Shape } from './options';
import type { MimeBundle, ScriptOptions, UtilityFunctions } from './types';

const OPTIONS: Shape = {
  onReady: ['Function', 'String'],
  scripts: ['Array', 'String', 'Object'],
  css: ['Array', 'String', 'Object'],
  html: ['String'],
  data: [],
  dataJson: ['String'],
  state: ['Object'],
  utilityFunctions: ['Object'],
  ...OUTPUT_OPTIONS,
  isolation: ['String'],
  debug: ['Boolean'],
  console: ['Boolean'],
  uuid: ['String', 'Number'],
  figure: ['Object'],
  version: ['Number']
};
const STYLESHEET: Shape = { src: ['String'], code: ['String'] };
const SCRIPT: Shape = { ...STYLESHEET, type: ['String'], name: ['String'], integrity: ['String'] };
const FIGURE: Shape = { kind: ['String'], source: [], options: ['Object'] };

const PLAIN_TEXT_LENGTH = 10_000;

/** The MIME bundle that `htmlScript(options)` would show. It needs no kernel. */
export function bundle<Data = undefined, Utilities extends UtilityFunctions = UtilityFunctions>(
  options: ScriptOptions<Data, Utilities>
): MimeBundle {
  return toBundle(options);
}

/** Every output of this package is built here. */
export function toBundle(options: unknown): MimeBundle {
  if (isRecord(options) && options.calls != null) {
    throw new PayloadError(
      'A JavaScript kernel cannot be called from an output, so "calls" is only for Python. ' +
        'Pass what the output needs as "data" or "state".'
    );
  }
  const payload = toPayload(checkOptions(options, OPTIONS));
  // Reading it as the renderer will makes a mistake fail in the cell that made it.
  const text = plainText(readPayload(payload));
  return { [MIME_TYPE]: payload, 'text/plain': text, ...fallbackForm(payload, text) };
}

function toPayload(options: Options): Options {
  const { onReady, data, dataJson, figure } = options;
  if (data !== undefined && dataJson !== undefined) {
    throw new PayloadError('Give either "data" or "dataJson", not both.');
  }
  const utilities = Object.entries(options.utilityFunctions ?? {});
  const scripts = toEntries(options.scripts, SCRIPT, 'scripts');
  const needed = scriptsNeeded([onReady, ...utilities.map(([, code]) => code)]);
  const members = withoutEmpty({
    figure: figure && toFigure(checkOptions(figure, FIGURE, 'figure.')),
    scripts: [...needed.filter(name => !scripts.includes(name)), ...scripts],
    css: toEntries(options.css, STYLESHEET, 'css'),
    html: options.html,
    utilityFunctions: Object.fromEntries(utilities.map(toUtility)),
    onReady: onReady && sourceOf(onReady, 'onReady'),
    width: options.width,
    height: options.height,
    isolation: options.isolation,
    debug: options.debug || undefined,
    console: options.console || undefined,
    alt: options.alt,
    dataJson: dataJson ?? encodeData(data),
    stateJson: encodeData(options.state, 'state')
  });
  // A version that was asked for is raised if it must be. The reader refuses one that is none.
  const [asked, lowest] = [options.version ?? 1, versionNeeded(members)];
  return { version: Number(asked) >= 1 ? Math.max(Number(asked), lowest) : asked, ...members };
}

function toEntries(entries: unknown, shape: Shape, member: string): unknown[] {
  return Array.from(readList(entries, member), (entry, index) => {
    checkKind(entry, ['String', 'Object'], `"${member}[${index}]"`);
    if (!isRecord(entry)) {
      return entry;
    }
    const fields = checkOptions(entry, shape, `${member}[${index}].`);
    return typeof fields.code === 'string' ? { ...fields, code: tidyCode(fields.code) } : fields;
  });
}

function toUtility([name, code]: [string, unknown]): [string, string] {
  checkKind(code, ['Function', 'String'], `"utilityFunctions.${name}"`);
  return [name, sourceOf(code, `utilityFunctions.${name}`)];
}

function toFigure({ kind, source, options }: Options): Options {
  const copy = (value: unknown, member: string) => JSON.parse(encodePlain(value, member));
  if (kind !== 'wavedrom' || !isRecord(source)) {
    checkKind(source, ['String'], '"source"');
  }
  return withoutEmpty({
    kind,
    // As text, WaveJSON keeps the order of its keys when the notebook is saved.
    source: isRecord(source) ? JSON.stringify(copy(source, 'source'), null, 2) : tidy(`${source}`),
    options: options && copy(options, 'options')
  });
}

function withoutEmpty(members: Options): Options {
  const isEmpty = (value: unknown) =>
    value === undefined || (Object(value) === value && Object.keys(Object(value)).length === 0);
  return Object.fromEntries(Object.entries(members).filter(([, value]) => !isEmpty(value)));
}

function plainText(payload: Payload): string {
  if (payload.type === 'script') {
    return payload.alt || 'JavaScript output (needs jupyterlab-htmlscript)';
  }
  if (payload.kind !== 'wavesurfer') {
    return payload.source.slice(0, PLAIN_TEXT_LENGTH);
  }
  return payload.alt || (/^data:/i.test(payload.source) ? 'Audio' : `Audio: ${payload.source}`);
}
