import { connect } from '../../browser/rpc';
import { createGuest } from './guest';
import type { GuestScript, Parent } from './protocol';

const script = document.currentScript as GuestScript;
script.createGuest = createGuest;

// The page cannot reach into a sandbox, and is sent a port instead.
const password = script.dataset.sandbox;
if (password) {
  addEventListener('load', () => {
    const { port1, port2 } = new MessageChannel();
    const guest = {};
    Object.assign(guest, createGuest(connect<Parent>(port1, guest)));
    parent.postMessage({ password, base: document.baseURI }, '*', [port2]);
  });
}
script.remove();
