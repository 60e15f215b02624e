/** As much of VS Code's renderer API as is used. Its published types lack trust and other items. */

export interface OutputItem {
  id: string;
  mime: string;
  /** For a Jupyter notebook, the output's own metadata is one level down. */
  metadata?: { metadata?: Record<string, unknown> };
  json(): unknown;
  blob(): Blob;
  /** A proposed API, and the only way to an output's other types. */
  _allOutputItems?: { mime: string; getItem(): Promise<OutputItem | undefined> }[];
}

export interface RendererContext {
  workspace: { isTrusted: boolean };
  postMessage?(message: unknown): void;
  onDidReceiveMessage?(listener: (message: unknown) => void): void;
}
