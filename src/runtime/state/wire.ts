/** Messages as a kernel sends and takes them. See "Messages" in docs/state.md. */

import type { Problem } from '../../browser/problem';
import { fieldsOf, isRecord } from '../../format/members';
import type { Bytes } from '../../format/payload';
import type { Change } from './messages';

export interface Received {
  type: string;
  /** Of the message that it answers. In `state`, of the last `set` that the kernel had taken. */
  id: number;
  changes: Change[];
  problem?: Problem;
}

export function toWire(head: object, changes: Change[]): [object, Bytes[]] {
  const values = changes.map(([key, { json, buffers }]) => ({
    key,
    json,
    buffers: buffers.length
  }));
  return [{ ...head, values }, changes.flatMap(([, { buffers }]) => buffers)];
}

export function fromWire(data: unknown, all: Bytes[]): Received {
  const { type, id, values = [], error } = fieldsOf(data);
  if (typeof type !== 'string' || !Array.isArray(values)) {
    throw malformed('it needs a "type", and a list as its "values"');
  }
  let taken = 0;
  const changes = values.map((value): Change => {
    const { key = '', json, labels, buffers = 0 } = Object(value);
    if (typeof key !== 'string' || typeof json !== 'string' || !Number.isInteger(buffers)) {
      throw malformed('a value needs text as its "key" and "json", and a count as its "buffers"');
    }
    const own = all.slice(taken, (taken += buffers));
    return [key, { json, labels: typeof labels === 'string' ? labels : undefined, buffers: own }];
  });
  if (taken !== all.length) {
    throw malformed(`its values count ${taken} buffers, and it has ${all.length}`);
  }
  return {
    type,
    id: Number(id ?? 0),
    changes,
    problem: isRecord(error) ? problemIn(error) : undefined
  };
}

function problemIn({ message, label, source, line }: Record<string, unknown>): Problem {
  const hasPlace = typeof source === 'string' && typeof line === 'number';
  return {
    message: `${message}`,
    excerpt: hasPlace ? { label: `${label}`, source, line } : undefined
  };
}

function malformed(reason: string): Error {
  return new Error(`A message from the kernel was refused: ${reason}.`);
}
