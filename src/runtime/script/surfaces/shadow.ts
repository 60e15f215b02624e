import { element } from '../../../browser/dom';
import type { GuestScript } from '../../guest/protocol';
import { runGuestScript, type Surface } from './surface';

let pageGuest: GuestScript | undefined;

export function startShadow({ container, code, parent, start }: Surface): void {
  const node = element('div');
  container.replaceChildren(node);
  pageGuest ??= runGuestScript(document, code);
  start(pageGuest.createGuest(parent, node.attachShadow({ mode: 'open' })), node);
}
