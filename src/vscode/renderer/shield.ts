/**
 * VS Code obeys any message that reaches its web view, whoever sent it: one from a sandbox could
 * add HTML. Its listener comes before any of ours, so what a sandbox sends is cut down as it is read.
 */
export function shieldFromSandboxes(): void {
  const read = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')!.get!;
  Object.defineProperty(MessageEvent.prototype, 'data', {
    get(this: MessageEvent) {
      const data = read.call(this);
      if (this.origin !== 'null' || isAnotherRenderers(this.source)) {
        return data;
      }
      // The guest's greeting, and what the relay passes on.
      const { password, base, htmlscriptRelay } = Object(data);
      return { password, base, htmlscriptRelay };
    }
  });
}

function isAnotherRenderers(source: MessageEventSource | null): boolean {
  const frames = document.querySelectorAll<HTMLIFrameElement>(
    '.output iframe:not(.jp-HtmlScript *)'
  );
  return source !== null && [...frames].some(frame => frame.contentWindow === source);
}
