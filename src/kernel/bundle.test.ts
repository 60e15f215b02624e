import Ajv from 'ajv';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import schema from '../../schema/format/v2.json';
import emitters from '../../tests/vectors/emitters.json';
import sources from '../../tests/vectors/sources.json';
import versions from '../../tests/vectors/versions.json';
import * as library from '.';
import { array } from '../utils';

const { MIME_TYPE, bundle } = library;
const payloadOf = options => bundle(options)[MIME_TYPE];

describe('the shared vectors', () => {
  const isValid = new Ajv({ strict: false }).compile(schema);
  let shown;
  beforeEach(() => vi.stubGlobal('$$', { display: () => ({ mime: data => (shown = data) }) }));
  afterEach(() => vi.unstubAllGlobals());

  function emit({ emitter, source, arguments: options }) {
    if (emitter === 'script') {
      library.htmlScript(options);
    } else {
      library[emitter](source, options);
    }
    return shown[MIME_TYPE];
  }

  test.each(emitters.filter(vector => vector.payload))('$name', vector => {
    expect(emit(vector)).toStrictEqual(vector.payload);
    expect(isValid(vector.payload)).toBe(true);
  });

  test.each(emitters.filter(vector => vector.error))('$name', vector => {
    expect(() => emit(vector)).toThrow(vector.error);
  });

  test.each(versions)('the version of $name', ({ members, version }) => {
    expect(payloadOf(members).version).toBe(version);
    expect(payloadOf({ ...members, version: 1 }).version).toBe(version);
  });

  test.each(sources.filter(vector => vector.diagram))('a source with $name', vector => {
    const { text, code, diagram } = vector;
    expect(payloadOf({ onReady: text, css: { code: text } })).toMatchObject({
      onReady: code,
      css: [{ code }]
    });
    expect(emit({ emitter: 'mermaid', source: text }).figure.source).toBe(diagram);
  });
});

test('a function travels as its source', () => {
  const double = x => 2 * x;
  const onReady = async ({ rootEl }) => rootEl.append('function () { [native code] }');
  expect(payloadOf({ onReady, utilityFunctions: { double }, uuid: 'a' })).toEqual({
    version: 1,
    onReady: String(onReady),
    utilityFunctions: { double: String(double) }
  });
});

test('a data helper brings the bundled script that it needs, once', () => {
  const utilityFunctions = { size: array.size, zip: array.zip };
  expect(payloadOf({ scripts: 'a.js', utilityFunctions })).toMatchObject({
    scripts: ['utils', 'a.js'],
    utilityFunctions: { size: String(array.size) }
  });
  expect(payloadOf({ scripts: ['utils'], utilityFunctions }).scripts).toEqual(['utils']);
});

test.each([
  [{ onReady: Math.max }, '"onReady" is a native or bound function (max)'],
  [{ utilityFunctions: { f: function draw() {}.bind(null) } }, /utilityFunctions\.f.*bound draw/],
  [{ utilityFunctions: { f: 1 } }, '"utilityFunctions.f" must be a function or a string, not 1'],
  [{ onready: '1' }, 'Unknown option "onready". Did you mean "onReady"?'],
  [{ script: [] }, 'Did you mean "scripts"?'],
  [{ constructor: 1 }, 'Unknown option "constructor"'],
  [{ scripts: [{ src: 'a.js', typ: 'module' }] }, 'Unknown option "scripts[0].typ"'],
  [{ scripts: new Set(['a.js']) }, /"scripts" must be .* not a value of type Set/],
  [{ scripts: [undefined] }, '"scripts[0]" must be'],
  [{ html: Promise.resolve('') }, '"html" must be a string, not a value of type Promise'],
  [{ onReady: {} }, '"onReady" must be a function or a string'],
  [{ height: NaN }, '"height" must be'],
  [{ data: 1, dataJson: '1' }, 'either "data" or "dataJson"'],
  [{ figure: { kind: 'mermaid', source: 'a' }, onReady: '1' }, 'cannot go together'],
  [{ scripts: new Array(201).fill('a.js') }, 'the limit is 200'],
  [{ html: 'x'.repeat(256_000_001) }, 'size limit'],
  [undefined, 'The options must be an object, not undefined']
])('mistake %# is named', (options, message) => {
  expect(() => bundle(options)).toThrow(message);
});

test('text/plain is a line or the diagram, and never the data', () => {
  const plain = options => bundle(options)['text/plain'];
  expect(plain({ data: 'secret' })).toMatch(/^JavaScript output[^\n]*$/);
  expect(plain({ data: 'secret', alt: 'A chart' })).toContain('A chart');
  expect(plain({ figure: { kind: 'mermaid', source: 'graph LR' } })).toBe('graph LR');
  expect(plain({ figure: { kind: 'wavesurfer', source: 'data:audio/wav,a' } })).not.toContain(':a');
});
