import { MIME_TYPE } from './payload';
import type { Bundle } from './picture';

/** The kernel's name for an output. See "Messages" in docs/state.md. */
export function channelOf(metadata: Bundle['metadata'] = {}): string | undefined {
  const { channel } = Object(metadata[MIME_TYPE]);
  return typeof channel === 'string' ? channel : undefined;
}

/** With the channel, how many changes the output's payload holds. */
export function readChannel(metadata: Bundle['metadata'] = {}) {
  const revision = Number(Object(metadata[MIME_TYPE]).revision) || 0;
  return { channel: channelOf(metadata), revision };
}
