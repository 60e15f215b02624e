/** The addresses that code gives to elements. Those in the markup were changed before parsing. */

import { addImportMap } from '../code/modules';
import { holdLoad } from '../frame/gate';
import { importMaps } from '../frame/page';
import type { Originals } from '../markup';
import { MISSING, type Ask } from '../protocol';
import type { Setting } from '../stage';
import type { Router } from './router';
import { askFor, isSelfContained, namesFile } from './uses';

const { getAttribute, setAttribute, setAttributeNS } = Element.prototype;
const XLINK = 'http://www.w3.org/1999/xlink';

/** The properties that start a download at once, also while their element is not in the page. */
const PROPERTIES = {
  HTMLImageElement: ['src', 'srcset'],
  HTMLScriptElement: ['src'],
  HTMLLinkElement: ['href'],
  HTMLMediaElement: ['src'],
  HTMLSourceElement: ['src']
};

export class Elements {
  /** The value of each attribute that waits for the page's answer. */
  readonly #waiting = new WeakMap<Element, Map<string, { value: string; done: Promise<void> }>>();
  readonly #answered = new WeakMap<Element, Record<string, string>>();
  /** Scripts that are not `async` run in the order in which they get their `src`. */
  #lastScript: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly setting: Setting,
    private readonly router: Router,
    private readonly originals: Originals
  ) {}

  /** What the element's author takes the attribute to be. */
  shown(node: Element, name: string): string | null {
    const value = this.#waiting.get(node)?.get(name)?.value ?? getAttribute.call(node, name);
    return value !== null && this.originals.has(value) ? this.originals.get(value)! : value;
  }

  /** Resolves when the element waits for no answer. Nothing, if it does not now. */
  pending(node: Element): Promise<unknown> | undefined {
    const all = [node, ...node.querySelectorAll('source')].flatMap(one => [
      ...(this.#waiting.get(one)?.values() ?? [])
    ]);
    return all.length > 0 ? Promise.all(all.map(({ done }) => done)) : undefined;
  }

  /** Sets an attribute once the page has answered. False if it needs no answer. */
  hold(node: Element, name: string, given: string): boolean {
    this.#waiting.get(node)?.delete(name);
    // Code may have made this from a URL that we gave to another file.
    const value = /^[^#]+#((?:https?|file):\/\/.*)/.exec(given)?.[1] ?? given;
    const isLabel = value !== given && (given.startsWith('blob:') || this.router.wants(value));
    const reference = isLabel ? value : given;
    const isWanted = namesFile(node, name) && this.#isWanted(node, name, reference);
    if (isWanted) {
      this.#ask(node, name, reference);
    }
    return isWanted;
  }

  /** For an attribute that was set in a way that could not be held. */
  review(node: Element, name: string): void {
    const value = getAttribute.call(node, name);
    const isKnown =
      value === null ||
      this.originals.has(value) ||
      this.#answered.get(node)?.[name] === value ||
      this.#waiting.get(node)?.has(name);
    if (!isKnown && name === 'style' && this.#askOf(node, name, value)) {
      this.#ask(node, name, value, true);
    } else if (!isKnown && node.localName !== 'script' && namesFile(node, name)) {
      if (this.#isWanted(node, name, value)) {
        this.#ask(node, name, value, true);
      }
    }
  }

  #isWanted(node: Element, name: string, value: string): boolean {
    if (name === 'srcset') {
      return value.split(/\s*,\s*/).some(one => this.#isWanted(node, '', one.split(/\s/)[0]!));
    }
    const isModule = node.localName === 'script' && getAttribute.call(node, 'type') === 'module';
    return !isSelfContained(value) && (isModule || this.router.wants(value));
  }

  #askOf(node: Element, name: string, value: string): Ask | undefined {
    const attributes = { localName: node.localName, getAttribute: getAttribute.bind(node) };
    return askFor(attributes, name, value, document.baseURI);
  }

  #ask(node: Element, name: string, value: string, isSet = false): void {
    const { parent, linker } = this.setting;
    const waiting = this.#waiting.get(node) ?? new Map();
    const before = getAttribute.call(node, name);
    const answer = async () => {
      // Code may set `rel` or `type` after the address.
      await undefined;
      const ask = this.#askOf(node, name, value);
      const answering = ask && parent.tolerate({ ...ask, maps: importMaps() });
      const isOrdered = node instanceof HTMLScriptElement && !node.async;
      const [parts] = await Promise.all([answering, isOrdered && earlier]);
      if (waiting.get(name) !== entry) {
        return;
      }
      waiting.delete(name);
      if (getAttribute.call(node, name) !== before) {
        return this.review(node, name);
      }
      const text = parts ? linker.text(parts) : value;
      addImportMap(linker);
      if (ask?.integrity && typeof parts?.[0] === 'object') {
        node.removeAttribute('integrity');
      }
      if (text !== value && name !== 'style') {
        this.originals.set(text, value);
      }
      this.#answered.set(node, { ...this.#answered.get(node), [name]: text });
      if (text !== value || !isSet) {
        write(node, name, text);
      }
    };
    const earlier = this.#lastScript;
    const entry = { value, done: answer() };
    this.#waiting.set(node, waiting.set(name, entry));
    if (node instanceof HTMLScriptElement) {
      this.#lastScript = Promise.all([earlier, entry.done]);
    }
    holdLoad(entry.done);
  }

  /** Hears the `error` events of elements, before the page's own code does. */
  onError(event: Event): void {
    const node = event.target;
    if (!(node instanceof Element) || node.hasAttribute('data-htmlscript-awaited')) {
      return;
    }
    const name = ['src', 'href', 'data', 'srcset'].find(one => this.shown(node, one));
    const isHint = node.localName === 'link' && !node.matches('[rel~=stylesheet i]');
    if (this.pending(node)) {
      // The browser tried the address that is about to be replaced.
      event.stopImmediatePropagation();
    } else if (name && !isHint && !getAttribute.call(node, name)?.includes(MISSING)) {
      this.setting.parent.note(`Could not load ${this.shown(node, name)!.slice(0, 200)}.`);
    }
  }
}

function write(node: Element, name: string, value: string): void {
  if (name.startsWith('xlink:')) {
    setAttributeNS.call(node, XLINK, name, value);
  } else {
    setAttribute.call(node, name, value);
  }
}

/** Makes the DOM's own setters and getters go through `elements`. */
export function routeElements(elements: Elements): void {
  Object.assign(Element.prototype, {
    getAttribute(this: Element, name: string) {
      return namesFile(this, name) ? elements.shown(this, name) : getAttribute.call(this, name);
    },
    setAttribute(this: Element, name: string, value: string) {
      if (!namesFile(this, name) || !elements.hold(this, name, `${value}`)) {
        setAttribute.call(this, name, value);
      }
    }
  });
  for (const [type, names] of Object.entries(PROPERTIES)) {
    const { prototype } = Reflect.get(window, type);
    for (const name of names) {
      const { get, set } = Object.getOwnPropertyDescriptor(prototype, name)!;
      Object.defineProperty(prototype, name, {
        get(this: Element) {
          const shown = elements.shown(this, name);
          if (shown === getAttribute.call(this, name)) {
            return get!.call(this);
          }
          return shown && name !== 'srcset' ? new URL(shown, document.baseURI).href : (shown ?? '');
        },
        set(this: Element, value: unknown) {
          if (!elements.hold(this, name, `${value}`)) {
            set!.call(this, value);
          }
        }
      });
    }
  }

  const images = HTMLImageElement.prototype;
  const complete = Object.getOwnPropertyDescriptor(images, 'complete')!.get!;
  Object.defineProperty(images, 'complete', {
    get() {
      return !elements.pending(this) && complete.call(this);
    }
  });
  for (const [prototype, name] of [
    [images, 'decode'],
    [HTMLMediaElement.prototype, 'play']
  ] as const) {
    const method = Reflect.get(prototype, name);
    Reflect.set(prototype, name, function (this: Element) {
      return elements.pending(this)?.then(() => method.call(this)) ?? method.call(this);
    });
  }
  window.Audio = new Proxy(Audio, {
    construct: (_, [src]) => Object.assign(new NativeAudio(), src !== undefined && { src })
  });
}

const NativeAudio = Audio;
