import { runClassic } from './classic';
import type { Sources } from './errors';
import type { UserFunction } from './protocol';

type Callable = (...args: unknown[]) => unknown;
type Factory = (names: object) => [Callable, (data: unknown, theme: unknown) => void];

const SLOT = '__htmlscriptCompiled';

/** Compiles the user's functions, in sloppy mode, with `names` in scope. */
export class Scope {
  readonly #setters: ReturnType<Factory>[1][] = [];

  constructor(
    private readonly names: Record<string, unknown>,
    private readonly sources: Sources
  ) {}

  compile({ member, source, expression }: UserFunction): Callable {
    // All that comes before the user's text stays on its first line, which keeps line numbers true.
    const parameters = Object.keys(this.names).join(', ');
    const setter = '(...values) => { [data, theme] = values; }';
    const code = `globalThis.${SLOT} = ({ ${parameters} }) => [${expression}, ${setter}];`;
    runClassic({ type: 'classic', key: member, name: member, own: true, code }, this.sources);
    this.sources.add(this.sources.inlineUrl(member), member, source);

    const factory: Factory = Reflect.get(globalThis, SLOT);
    Reflect.deleteProperty(globalThis, SLOT);
    const [compiled, set] = factory(this.names);
    this.#setters.push(set);
    return compiled;
  }

  /** Gives the names `data` and `theme` new values. */
  refresh(data: unknown, theme: unknown): void {
    this.#setters.forEach(set => set(data, theme));
  }
}
