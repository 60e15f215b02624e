import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { isRecord } from './members';

/**
 * SHA-256, in hex, of a payload as it stands in the bundle, written as canonical JSON (RFC 8785).
 * Saving a notebook sorts keys and respells numbers, and neither changes this.
 */
export function payloadHash(payload: unknown): string {
  // `crypto.subtle` is missing on a server that is reached over plain HTTP.
  return bytesToHex(sha256(new TextEncoder().encode(canonical(payload))));
}

function canonical(value: unknown): string {
  if (Array.isArray(value)) {
    return `[${value.map(canonical).join(',')}]`;
  }
  if (isRecord(value)) {
    const member = (key: string) => `${JSON.stringify(key)}:${canonical(value[key])}`;
    return `{${Object.keys(value).sort().map(member).join(',')}}`;
  }
  return JSON.stringify(value);
}
