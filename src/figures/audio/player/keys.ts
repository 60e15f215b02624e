import type { Transport } from './transport';

/** The keys that each kind of control needs for itself. */
const NATIVE: Record<string, RegExp> = {
  button: /^ $/,
  select: /^( |ArrowUp|ArrowDown|Home|End)$/,
  input: /^(Arrow.*|Home|End)$/
};

/** Makes keys act on the player while the focus is in `node`. */
export function attachKeys(node: HTMLElement, transport: Transport, signal: AbortSignal): void {
  const actions = new Map(
    Object.entries({
      ' ': transport.toggle,
      ArrowLeft: transport.back,
      ArrowRight: transport.forward,
      ArrowUp: transport.louder,
      ArrowDown: transport.quieter,
      Home: () => transport.seek(0),
      End: () => transport.seek(Infinity),
      m: transport.toggleMute,
      '+': transport.zoomIn,
      '=': transport.zoomIn,
      '-': transport.zoomOut,
      '0': transport.fit
    })
  );
  const onKey = (event: KeyboardEvent) => {
    const { key, target } = event;
    const action = actions.get(key);
    const isNative = target instanceof Element && NATIVE[target.localName]?.test(key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    event.stopPropagation();
    if (!isNative) {
      event.preventDefault();
      if (!(event.repeat && key === ' ')) {
        action();
      }
    }
  };
  node.addEventListener('keydown', onKey, { signal });
}

/** Keeps plain keys in `holder` from JupyterLab, where they edit cells. Run and save still work. */
export function keepKeys(holder: HTMLElement, signal: AbortSignal): void {
  const keep = (isKept: boolean) => holder.toggleAttribute('data-lm-suppress-shortcuts', isKept);
  const onKey = ({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent) =>
    keep(!(ctrlKey || metaKey || altKey || (shiftKey && key === 'Enter')));
  holder.addEventListener('keydown', onKey, { signal, capture: true });
  holder.addEventListener('keyup', () => keep(true), { signal });
  keep(true);
}
