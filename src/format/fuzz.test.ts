import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TAG, decodeData } from './data/decode';
import { functionExpression, onReadyExpression } from './functions';
import { PayloadError } from './payload';
import { readPayload } from './read';
import { decodeText, tidy } from './text';

const figure = source => readPayload({ figure: { kind: 'mermaid', source } });
const data = dataJson => decodeData(readPayload({ dataJson }).data);
const tagged = type => text => data(JSON.stringify({ [TAG]: [type, text] }));

const PARSERS = {
  payload: readPayload,
  length: width => readPayload({ width }),
  source: figure,
  file: text => tidy(decodeText(Buffer.from(text, 'latin1'))),
  data,
  bigint: tagged('bigint'),
  'typed array': tagged('Int16Array'),
  onReady: onReadyExpression,
  utility: source => functionExpression(source, 'utility')
};

const PIECES = [...'~`[]{}()"\\;:,.1a- \n\r\0\xff', ...'``` => // /* ${ calc( async'.split(' ')];
const short = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }).map(parts => parts.join(''));

function expectResultOrNamedError(parse, text) {
  try {
    parse(text);
  } catch (error) {
    expect(error).toBeInstanceOf(PayloadError);
  }
}

test.each(Object.entries(PARSERS))('%s: any text gives a result or a named error', (_, parse) => {
  const texts = fc.array(short).map(parts => parts.join(''));
  const property = fc.property(texts, text => expectResultOrNamedError(parse, text));
  fc.assert(property, { seed: 1, numRuns: 300 });
});

// A parser that backtracks over a run this long does not come back in the life of a test.
test.each(Object.entries(PARSERS))('%s: so does a long run of one thing', (_, parse) => {
  const property = fc.property(short, short, short, (start, unit, end) =>
    expectResultOrNamedError(parse, start + unit.repeat(30_000) + end)
  );
  fc.assert(property, { seed: 1, numRuns: 15 });
  expectResultOrNamedError(parse, `${'~'.repeat(1e6)}\`\n~~~`);
});
