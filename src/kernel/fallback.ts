/** The `text/html` form for front ends without the extension. The twin of htmlscript/_outputs/fallback.py. */

import { toBase64 } from '../format/data/encode';
import { pathOf } from '../format/path';
import { ISOLATIONS, PayloadError } from '../format/payload';
import { checkOptions } from './options';

/** JSON that the build fills in, from scripts/build/fallback. */
declare const FALLBACK_KIT: string;

interface Kit {
  cdn: string;
  references: { script: string; figure: string };
  hidden: string;
  runtimes: { kinds: string[]; pattern: string; tag: string; script: string }[];
  extras: Record<string, { pattern: string; packed: string }>;
}

interface Members {
  version?: number;
  figure?: { kind: string; source: string };
  isolation?: string;
  html?: string;
  scripts?: Entry[];
  css?: Entry[];
  onReady?: string;
  utilityFunctions?: Record<string, string>;
}

type Entry = string | { src?: string; code?: string };

/** The files that may name further ones. */
const CODE = /\.(m?js|css|html?)$/i;
/** In bytes. A larger local file stays an address. */
const LARGEST_FILE = 10_000_000;

let chosen: { enabled: boolean | null; cdn?: string } = { enabled: null };

/**
 * Adds to each later output an HTML form for front ends without the extension. `null` leaves it to
 * HTMLSCRIPT_FALLBACK, or else to whether such a front end is recognized. `cdn` is an address that
 * serves npm packages as `NAME@VERSION/FILE`.
 */
export function setFallback(enabled: boolean | null = true, options: { cdn?: string } = {}): void {
  const { cdn } = checkOptions(options, { cdn: ['String'] }) as typeof options;
  if (enabled !== null && typeof enabled !== 'boolean') {
    throw new PayloadError('The first argument of setFallback() must be true, false or null.');
  }
  if (cdn !== undefined && !/^(https?:\/\/|\/)/.test(cdn)) {
    throw new PayloadError(
      `"cdn" must be an http(s) URL or a path that starts with /, not "${cdn}".`
    );
  }
  chosen = { enabled, cdn };
}

/** What to add to the bundle of a checked payload: its HTML form, or nothing. */
export function fallbackForm(payload: Members, summary: string): { 'text/html'?: string } {
  if (!(chosen.enabled ?? switchedOn() ?? lacksExtension())) {
    return {};
  }
  const kit: Kit = JSON.parse(FALLBACK_KIT);
  const kind = payload.figure?.kind ?? ISOLATIONS.find(one => one === payload.isolation) ?? 'frame';
  const files = [...localFiles(payload, kit)];
  const texts = [textOf(payload), ...files.map(file => codeIn(...file))];
  const matches = ({ pattern }: { pattern: string }) =>
    texts.some(text => new RegExp(pattern).test(text));
  const { tag, script } = kit.runtimes.find(one => one.kinds.includes(kind) && matches(one))!;
  const extras = Object.entries(kit.extras).filter(
    ([name, one]) => (!payload.figure || name === 'state.js') && matches(one)
  );
  const content = {
    payload,
    cdn: (chosen.cdn || variable('HTMLSCRIPT_CDN') || kit.cdn).replace(/\/*$/, '/'),
    extras: Object.fromEntries(extras.map(([name, { packed }]) => [name, packed])),
    files: Object.fromEntries(files.map(([path, content]) => [path, toBase64(content)]))
  };
  return {
    'text/html':
      `<div class="jp-HtmlScript-fallback"><pre class="jp-HtmlScript-still">${escape(summary)}</pre>` +
      `<${tag} content='${escape(JSON.stringify(content))}'></${tag}><script>${script}</script></div>`
  };
}

function escape(text: string): string {
  return text.replace(/[&<>']/g, character => `&#${character.charCodeAt(0)};`);
}

/** All in it that may load something. */
function textOf(payload: Members) {
  const { figure, html, scripts = [], css = [], onReady, utilityFunctions } = payload;
  const state = [`version ${payload.version}`, 'stateJson' in payload ? 'stateJson' : ''];
  const entries = [...scripts, ...css];
  const inline = entries.map(entry => (typeof entry === 'string' ? '' : entry.code));
  const functions = [onReady, ...Object.values(utilityFunctions ?? {})];
  return [html, ...functions, ...inline, JSON.stringify(entries), figure?.source, ...state].join(
    '\n'
  );
}

function codeIn(path: string, content: Uint8Array): string {
  return CODE.test(path) ? new TextDecoder().decode(content) : '';
}

/** By their path from the notebook, whose folder these front ends do not serve. */
function localFiles(payload: Members, kit: Kit): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const references = (text: string) =>
    [...text.matchAll(new RegExp(kit.references[payload.figure ? 'figure' : 'script'], 'g'))]
      .map(groups => groups.slice(1).join(''))
      .filter(name => !new RegExp(kit.hidden).test(pathOf(name, '')));

  function add(names: string[], from: string): void {
    for (const name of names.filter(name => !/^\s*([a-z][a-z\d+.-]*:|\/)/i.test(name))) {
      const path = pathOf(name, from);
      const content = !files.has(path) && read(path);
      if (content) {
        files.set(path, content);
        // `import` and `url()` start from the file, and `fetch` from the notebook.
        const further = references(codeIn(path, content));
        add(further, path);
        add(further, '');
      }
    }
  }

  const { figure, scripts = [], css = [] } = payload;
  const named = [...scripts, ...css].map(entry =>
    typeof entry === 'string' ? entry : (entry.src ?? '')
  );
  add(
    [...named, figure?.kind === 'wavesurfer' ? figure.source : '', ...references(textOf(payload))],
    ''
  );
  return files;
}

function read(path: string): Uint8Array | undefined {
  try {
    const { readFileSync, statSync } = process.getBuiltinModule('node:fs');
    const file = statSync(path);
    return file.isFile() && file.size <= LARGEST_FILE ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function variable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    // A browser has no `process`, and Deno may lack the permission.
    return undefined;
  }
}

function switchedOn(): boolean | undefined {
  const value = variable('HTMLSCRIPT_FALLBACK')?.trim().toLowerCase();
  return !value || value === 'auto' ? undefined : !['0', 'false', 'no', 'off'].includes(value);
}

function lacksExtension(): boolean {
  // Over SSH and in WSL, VS Code sets no VSCODE_PID.
  if (['COLAB_RELEASE_TAG', 'VSCODE_PID', 'VSCODE_CWD'].some(variable)) {
    return true;
  }
  const server = variable('JPY_PARENT_PID');
  const command = server && read(`/proc/${server}/cmdline`);
  const program = command ? new TextDecoder().decode(command).split('\0', 3).join(' ') : '';
  // Notebook 7 has the same command as Notebook 6, but its server names the session.
  const isOld = !variable('JPY_SESSION_NAME') && /(jupyter-|-m )notebook\b/.test(program);
  return isOld || /(jupyter-|-m )nbclassic\b/.test(program);
}
