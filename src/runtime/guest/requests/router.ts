import type { Linker } from '../code/link';
import type { Routes, Source } from '../protocol';

/** What a frame and its workers need to send a request through the page. */
export class Router {
  constructor(
    readonly routes: Routes,
    readonly source: Pick<Source, 'load'>,
    readonly linker: Linker,
    /** The URL that addresses are relative to. */
    readonly base: () => string
  ) {}

  /** Whether the page may know better than the network. */
  wants(reference: string): boolean {
    const url = URL.canParse(reference, this.base()) && new URL(reference, this.base()).href;
    return this.routes.prefixes.some(prefix => url && url.startsWith(prefix));
  }

  absolute(reference: string): string {
    return new URL(reference, this.base()).href;
  }

  /** The file, or a URL that can be loaded as it is. */
  async file(reference: string): Promise<string | Blob> {
    const [file] =
      (await this.source.load({ use: 'file', value: reference, from: this.base() })) ?? [];
    return (file as string | Blob | undefined) ?? this.absolute(reference);
  }

  async url(reference: string): Promise<string> {
    return this.linker.text([await this.file(reference)]);
  }

  /** The best URL for a request that cannot wait. */
  urlNow(reference: string): string {
    const url = new URL(reference, this.base());
    const { folder, query } = this.routes;
    if (query && url.origin === new URL(folder).origin) {
      url.search += url.search ? `&${query.slice(1)}` : query;
    }
    return url.href;
  }
}

/** The status of the answer that an error stands for, if there was one. */
export function statusOf(error: unknown): number | undefined {
  return (error as { problem?: { status?: number } }).problem?.status;
}
