import { SLOT, type Resource } from '../protocol';
import type { Setting } from '../stage';
import { runClassic, runStep } from './steps';

type Callable = (...args: unknown[]) => unknown;
type Factory = (names: object) => [Callable, (data: unknown, theme: unknown) => void];

/** Compiles the user's functions, with `names` in scope. */
export class Scope {
  readonly #setters: ReturnType<Factory>[1][] = [];

  constructor(
    private readonly names: Record<string, unknown>,
    private readonly setting: Setting
  ) {}

  async compile(code: Resource): Promise<Callable> {
    let factory: Factory;
    if (code.type === 'module') {
      factory = ((await runStep(code, this.setting)) as { default: Factory }).default;
    } else {
      runClassic(code, this.setting);
      factory = Reflect.get(globalThis, SLOT);
      Reflect.deleteProperty(globalThis, SLOT);
    }
    const [compiled, set] = factory(this.names);
    this.#setters.push(set);
    return compiled;
  }

  /** Gives the names `data` and `theme` new values. */
  refresh(data: unknown, theme: unknown): void {
    this.#setters.forEach(set => set(data, theme));
  }
}
