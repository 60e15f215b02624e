/** The `text/html` form for front ends without the extension. The twin of htmlscript/_outputs/fallback.py. */

import { toBase64 } from '../format/encode';
import { PayloadError } from '../format/payload';
import { checkOptions } from './options';

/** JSON that the build fills in, from scripts/build/fallback.mjs. */
declare const FALLBACK_KIT: string;

interface Kit {
  cdn: string;
  starters: Record<string, string>;
  libraries: Record<string, unknown>;
  utils: string;
}

interface Members {
  figure?: { kind: string; source: string };
  scripts?: Entry[];
  css?: Entry[];
  onReady?: string;
  utilityFunctions?: Record<string, string>;
}

type Entry = string | { src?: string };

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
  const kind = payload.figure?.kind ?? 'script';
  const names = [kind, ...sourcesOf(payload.scripts)];
  const content = {
    payload,
    cdn: (chosen.cdn || variable('HTMLSCRIPT_CDN') || kit.cdn).replace(/\/*$/, '/'),
    libraries: Object.fromEntries(
      Object.entries(kit.libraries).filter(([name]) => names.includes(name))
    ),
    files: { ...localFiles(payload), ...(names.includes('utils') && { utils: kit.utils }) }
  };
  return {
    'text/html':
      `<div class="jp-HtmlScript-fallback"><pre class="jp-HtmlScript-still">${escape(summary)}</pre>` +
      `<htmlscript-${kind} content='${escape(JSON.stringify(content))}'></htmlscript-${kind}>` +
      `<script>${kit.starters[kind]}</script></div>`
  };
}

function escape(text: string): string {
  return text.replace(/[&<>']/g, character => `&#${character.charCodeAt(0)};`);
}

function sourcesOf(entries: Entry[] = []): string[] {
  return entries.map(entry => (typeof entry === 'string' ? entry : (entry.src ?? '')));
}

/** These front ends do not serve the notebook's folder. */
function localFiles({ figure, scripts, css, onReady, utilityFunctions }: Members) {
  const code = [onReady, ...Object.values(utilityFunctions ?? {})].join('\n');
  const names = [
    ...sourcesOf(scripts),
    ...sourcesOf(css),
    ...[...code.matchAll(/\bresolve\(\s*(["'`])(.+?)\1/g)].map(([, , name = '']) => name),
    ...(figure?.kind === 'wavesurfer' ? [figure.source] : [])
  ];
  return Object.fromEntries(
    names
      .filter(name => !/^([a-z][a-z\d+.-]*:|\/)/i.test(name))
      .flatMap(name => {
        const content = read(name.replace(/(%[\da-f]{2})+/gi, unescaped));
        return content ? [[name, toBase64(content)]] : [];
      })
  );
}

function unescaped(codes: string): string {
  return new URLSearchParams(`name=${codes}`).get('name') ?? codes;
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
  if (variable('COLAB_RELEASE_TAG') || variable('VSCODE_PID')) {
    return true;
  }
  const server = variable('JPY_PARENT_PID');
  const command = server && read(`/proc/${server}/cmdline`);
  const program = command ? new TextDecoder().decode(command).split('\0', 3).join(' ') : '';
  // Notebook 7 has the same command as Notebook 6, but its server names the session.
  const isOld = !variable('JPY_SESSION_NAME') && /(jupyter-|-m )notebook\b/.test(program);
  return isOld || /(jupyter-|-m )nbclassic\b/.test(program);
}
