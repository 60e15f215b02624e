import { connect } from '../../browser/rpc';
import { createGuest } from './guest';
import type { GuestScript, Parent } from './protocol';

const script = document.currentScript as GuestScript;
script.createGuest = createGuest;

// The page cannot reach into a sandbox, and sends a port instead.
if ('sandbox' in script.dataset) {
  addEventListener('message', function start({ source, ports: [port] }) {
    if (source === parent && port) {
      removeEventListener('message', start);
      const guest = {};
      Object.assign(guest, createGuest(connect<Parent>(port, guest)));
    }
  });
}
script.remove();
