import { IMAGE } from '../../figures/mermaid/image-pattern';
import { bundledCopy, isBundled } from '../../format/bundled';
import { CodeError, functionExpression, onReadyExpression } from '../../format/functions';
import type { FigurePayload, ScriptPayload } from '../../format/payload';
import { readPayload } from '../../format/read';
import { readCode, readFunction } from './code';
import { readMarkup } from './markup';
import { noNames, type Names } from './names';
import { readStyles } from './styles';

/** What a payload says of files. Its data is never searched. */
export function namesInPayload(value: unknown): Names {
  const names = noNames();
  try {
    const payload = readPayload(value);
    void (payload.type === 'figure' ? readFigure(payload, names) : readScript(payload, names));
  } catch (error) {
    const place = error instanceof CodeError ? `\n${error.member}, line ${error.line}` : '';
    const { message } = error as Error;
    // A browser has a larger stack.
    names.error = /\bstack (space|overflow|size)/.test(message) ? undefined : message + place;
  }
  return names;
}

/** What a script or a stylesheet says of files. */
export function namesInFile(text: string, use: 'script' | 'style'): Names {
  const names = noNames();
  (use === 'script' ? readCode : readStyles)(text, 'file', names);
  return names;
}

function readFigure({ kind, source }: FigurePayload, { references }: Names): void {
  if (kind === 'wavesurfer') {
    references.push({ name: source, use: 'data', origin: 'notebook', required: true });
  } else if (kind === 'mermaid') {
    for (const [, , name = ''] of source.replace(/^[ \t]*%%.*/gm, '').matchAll(IMAGE)) {
      references.push({ name, use: 'data', origin: 'notebook' });
    }
  }
}

function readScript(payload: ScriptPayload, names: Names): void {
  for (const [entries, use, read] of [
    [payload.scripts, 'script', readCode],
    [payload.css, 'style', readStyles]
  ] as const) {
    for (const entry of entries) {
      if ('code' in entry) {
        read(entry.code, 'notebook', names);
      } else if (use === 'script' && isBundled(entry.src)) {
        names.bundled.push(entry.src);
      } else {
        const module = 'module' in entry && entry.module;
        names.references.push({ name: entry.src, use, origin: 'notebook', required: true, module });
      }
    }
  }
  readMarkup(payload.html, names);
  const { onReady = '', utilityFunctions } = payload;
  const functions = Object.entries(utilityFunctions);
  const parses = [
    readFunction(onReady, true, names),
    ...functions.map(([, source]) => readFunction(source, false, names))
  ];
  if (parses.includes(false)) {
    // These throw what the runtime would say.
    onReadyExpression(onReady);
    functions.forEach(([name, source]) => functionExpression(source, `utilityFunctions.${name}`));
  }
  const scripts = names.references.filter(({ use }) => use === 'script');
  names.bundled.push(...scripts.flatMap(({ name }) => bundledCopy(name)?.name ?? []));
}
