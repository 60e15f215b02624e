/** What an output shows beside or in place of its content. */

import { element } from '../browser/dom';
import type { Host } from '../browser/host';
import type { Excerpt, Problem } from '../browser/problem';
import { hintsForNotes } from '../browser/vendor-hint';
import type { Payload } from '../format/payload';
import type { SavedPicture } from '../format/picture';

const CONTEXT_LINES = 2;
const SHOWN_NOTES = 3;
const LONGEST_LINE = 300;
const LONGEST_MESSAGE = 2000;

export function problemNotice(problem: Problem, retry: () => void): HTMLElement {
  const { message, hint, excerpt, transient } = problem;
  const notice = element('div', { className: 'jp-HtmlScript-error', role: 'alert' });
  notice.append(part('div', 'message', safe(message)));
  if (excerpt) {
    notice.append(part('div', 'place', `${safe(excerpt.label)}, line ${Number(excerpt.line)}`));
    notice.append(part('pre', 'source', ...sourceLines(excerpt)));
  }
  if (hint) {
    notice.append(part('div', 'hint', safe(hint)));
  }
  if (transient) {
    notice.append(part('div', 'actions', button('Try again', retry)));
  }
  return notice;
}

export function notesNotice(notes: string[]): HTMLElement {
  const lines = notes.map(note => element('div', {}, safe(note)));
  const rest = lines.splice(lines.length > SHOWN_NOTES ? SHOWN_NOTES - 1 : SHOWN_NOTES);
  const more = element('details', {}, element('summary', {}, `${rest.length} more`), ...rest);
  const hints = hintsForNotes(notes);
  const notice = part('div', 'notes', ...lines, ...(rest.length > 0 ? [more] : []), ...hints);
  return Object.assign(notice, { role: 'note' });
}

export function blockedNotice(sandbox: () => void, host: Host): HTMLElement {
  const { reason = 'the notebook is not trusted', action = 'Trust notebook' } = host.distrust ?? {};
  const text = `This output holds JavaScript, which has not run because ${reason}.`;
  const actions = part('div', 'actions', button('Run in sandbox', sandbox));
  if (host.requestTrust) {
    actions.prepend(button(action, () => host.requestTrust?.()));
  }
  return part('div', 'blocked', part('div', 'reason', text), actions);
}

export function pictureNode({ png, width, height }: SavedPicture, payload?: Payload): HTMLElement {
  const image = part('img', 'picture');
  image.alt = payload?.alt ?? 'Saved picture of this output';
  if (width && height) {
    Object.assign(image, { width, height });
  }
  image.src = `data:image/png;base64,${png}`;
  const box = part('div', 'saved', image);
  if (width && payload?.type === 'figure' && payload.kind !== 'wavesurfer') {
    box.classList.add('jp-mod-diagram');
    box.style.setProperty('--natural', `${width}px`);
    Object.assign(box.style, { width: payload.width ?? '', height: payload.height ?? '' });
  }
  return box;
}

function sourceLines({ source, line }: Excerpt): HTMLElement[] {
  const first = Math.max(line - CONTEXT_LINES, 1);
  return String(source)
    .split('\n')
    .slice(first - 1, line + CONTEXT_LINES)
    .map((text, index) => {
      const row = part(first + index === line ? 'mark' : 'span', 'line', clip(text, LONGEST_LINE));
      row.dataset.line = String(first + index);
      return row;
    });
}

/** Browsers put URLs in their messages, and ours may carry a secret. */
function safe(text: unknown): string {
  return clip(String(text).replace(/[?&]_xsrf=[^\s&'")]*/g, ''), LONGEST_MESSAGE);
}

function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function button(label: string, onclick: () => void): HTMLElement {
  return Object.assign(part('button', 'button', label), { type: 'button', onclick });
}

function part<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = element(tag, {}, ...children);
  node.className = `jp-HtmlScript-${name}`;
  return node;
}
