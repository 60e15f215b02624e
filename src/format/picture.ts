/** The picture that is saved beside a payload, for viewers that cannot run it. */

import { fieldsOf } from './members';
import { MIME_TYPE } from './payload';

export interface Picture {
  /** A PNG at twice the size below, in base64. */
  png: string;
  /** In CSS pixels. */
  width: number;
  height: number;
}

export interface SavedPicture extends Partial<Picture> {
  png: string;
  /** The `payloadHash` of the payload that it shows. */
  hash?: string;
}

export interface Bundle {
  data: Readonly<Record<string, unknown>>;
  metadata: Readonly<Record<string, unknown>>;
}

export function readPicture({ data, metadata }: Bundle): SavedPicture | undefined {
  const png = [data['image/png']].flat().join('');
  const number = (value: unknown) => (typeof value === 'number' ? value : undefined);
  const { width, height } = fieldsOf(metadata['image/png']);
  const { hash } = fieldsOf(metadata[MIME_TYPE]);
  if (png === '') {
    return undefined;
  }
  return {
    png,
    width: number(width),
    height: number(height),
    hash: typeof hash === 'string' ? hash : undefined
  };
}

export function withPicture({ data, metadata }: Bundle, picture: Picture, hash: string): Bundle {
  const { png, width, height } = picture;
  return {
    data: { ...data, 'image/png': png },
    metadata: {
      ...metadata,
      'image/png': { ...fieldsOf(metadata['image/png']), width, height },
      [MIME_TYPE]: { ...fieldsOf(metadata[MIME_TYPE]), hash }
    }
  };
}
