import outputCss from '../../../style/output.css';
import { escaped } from '../../browser/address';
import { element } from '../../browser/dom';
import { DEFAULT_SETTINGS, type Host, type Theme, type ThemeName } from '../../browser/host';
import type { Problem } from '../../browser/problem';
import { MIME_TYPE } from '../../format/payload';
import { Output } from '../../runtime/output';
import { themeAt, themeRule } from '../lab-theme';
import pageCss from './prerender.css';

/** One output to draw. */
export interface Request {
  payloadUrl: string;
  /** The notebook's folder. The server notes each file that is asked of it, served or not. */
  folderUrl: string;
  /** The path from there to the nearest vendor folder. */
  vendorFolder: string | null;
  theme: ThemeName;
  /** In seconds. */
  timeout: number;
  mirrors: Record<string, string>;
  trusted: boolean;
  /** Whether a diagram needs a PNG beside its SVG. */
  raster: boolean;
}

let theme: Theme | undefined;

/** Starts an output at the end of the page. */
export async function start(request: Request): Promise<{ output: Output; payload: unknown }> {
  const host = createHost(request, (theme ??= applyTheme(request.theme)));
  const payload: unknown = await (await fetch(request.payloadUrl)).json();
  const output = new Output(document.body.appendChild(element('div')), () => host);
  output.show({ data: { [MIME_TYPE]: payload }, metadata: {} }, request.trusted);
  return { output, payload };
}

export function end(output: Output | undefined): void {
  output?.dispose();
  output?.node.remove();
}

export function throwProblems({ problems }: Output): void {
  if (problems.length > 0) {
    throw new Error(problems.map(describe).join('\n'));
  }
}

function describe({ message, excerpt, hint }: Problem): string {
  const line = excerpt?.source.split('\n')[excerpt.line - 1]?.trim().slice(0, 200);
  const place = excerpt && `${excerpt.label}, line ${excerpt.line}: ${line ?? ''}`;
  // JupyterLab's settings do not apply here.
  const advice = hint?.split('\n').filter(line => !line.includes('HTML Script settings')) ?? [];
  return [message, place, ...advice].filter(Boolean).join('\n');
}

function applyTheme(name: ThemeName): Theme {
  document.head.append(element('style', {}, themeRule(name, ':root'), outputCss, pageCss));
  document.documentElement.style.colorScheme = name;
  return themeAt(document.body, name);
}

function createHost({ folderUrl, vendorFolder, timeout, mirrors }: Request, theme: Theme): Host {
  const settings = { ...DEFAULT_SETTINGS, mirrors, loadTimeout: timeout, diagramTimeout: timeout };
  const resolve = async (path: string) => new URL(escaped(path), folderUrl).href;
  return {
    asset: async name => new URL(`assets/${name}`, location.href).href,
    resolve,
    // This also tells the server of a file that the page has kept from an earlier output.
    revision: async path =>
      (await fetch(await resolve(path), { method: 'HEAD' })).headers.get('etag') ?? '',
    vendorFolder: async () => vendorFolder ?? undefined,
    theme: () => theme,
    onTheme: () => undefined,
    settings: () => settings
  };
}
