import { OutputError } from './problem';

/** Has `fetch` do the check, since `crypto.subtle` is missing over plain HTTP. */
export async function checkIntegrity(blob: Blob, name: string, integrity?: string): Promise<void> {
  if (integrity === undefined) {
    return;
  }
  if (!isIntegrity(integrity)) {
    throw new OutputError(
      `The "integrity" of ${name} must start with sha256-, sha384- or sha512-.`
    );
  }
  const url = URL.createObjectURL(blob);
  try {
    await fetch(url, { integrity });
  } catch {
    throw new OutputError(`${name} does not match its "integrity" hash, so it was not used.`);
  } finally {
    URL.revokeObjectURL(url);
  }
}

export function isIntegrity(text: string): boolean {
  return /(^|\s)sha(256|384|512)-/.test(text);
}
