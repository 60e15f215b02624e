import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import vm from 'node:vm';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MIME_TYPE, install } from '.';
import * as bundled from '../utils';
import { BROWSER_COPY } from '../utils/portable';

const utils = install(createRequire(import.meta.url)('jupyter-ijavascript-utils'));

let shown;
let cell;
beforeEach(() => {
  shown = [];
  cell = {
    display: () => ({ mime: bundle => shown.push(bundle[MIME_TYPE]) }),
    async: () => vi.stubGlobal('$$async$$', true),
    mime: vi.fn(),
    sendResult: vi.fn()
  };
  vi.stubGlobal('$$', cell);
  vi.stubGlobal('$$mimer$$', String);
});
afterEach(async () => {
  await nextTurn();
  vi.unstubAllGlobals();
});

test('it keeps the defaults of ijs.htmlScript, however often it is installed', () => {
  install(utils).ijs.htmlScript({ onReady: '1', utilityFunctions: null, uuid: 'a', height: 0 });
  utils.ijs.htmlScript({ onReady: '1', width: 10, console: false });
  expect(shown).toEqual([
    { version: 1, onReady: '1', width: '100%', height: '200px', console: true },
    { version: 1, onReady: '1', width: '10px', height: '200px' }
  ]);
});

test('a cell that Vega made asynchronous ends, after all its outputs', async () => {
  const spec = { data: { values: [] }, mark: 'bar' };
  utils.vega.embedFromSpec(spec);
  utils.vega.embedFromSpec(spec);
  expect(shown).toHaveLength(2);
  expect(cell.mime).not.toHaveBeenCalled();
  await nextTurn();
  expect(cell.mime).toHaveBeenCalledWith();
});

test('ijs.await ends its own cell', async () => {
  await utils.ijs.await(async () => {
    utils.latex.katex('a');
    await nextTurn();
    utils.latex.katex('b');
  });
  expect(shown).toHaveLength(2);
  expect(cell.mime).not.toHaveBeenCalled();
  expect(cell.sendResult).toHaveBeenCalledOnce();
});

test('its data helpers run from their source, or else through the bundled ones', () => {
  const { size, arrange } = utils.array;
  const utilityFunctions = { size, arrange, sum: utils.agg.sum, chain: utils.chain };
  utils.ijs.htmlScript({ onReady: '1', utilityFunctions });
  utils.ijs.htmlScript({ onReady: '1', utilityFunctions: { size } });
  const call = (name, args) =>
    vm.runInNewContext(`(${shown[0].utilityFunctions[name]})${args}`, {
      [Symbol.for(BROWSER_COPY)]: bundled
    });

  expect(shown.map(({ scripts }) => scripts)).toEqual([['utils'], undefined]);
  expect(call('size', '(2, index => index)')).toEqual([0, 1]);
  expect(call('arrange', '(2, 5)')).toEqual([5, 6]);
  expect(call('sum', '([{ a: 1 }, { a: 2 }], "a")')).toBe(3);
  expect(call('chain', '(2).chain(x => x + 1).close()')).toBe(3);
});

test('anything else than the package is refused', () => {
  expect(() => install(utils.ijs)).toThrow("require('jupyter-ijavascript-utils')");
});
