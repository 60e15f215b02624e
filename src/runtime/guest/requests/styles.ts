import { once } from '../../../format/tasks';
import type { Setting } from '../stage';
import type { Router } from './router';
import { CSS_WITH_FILES } from './uses';

/** CSS that code adds: as a `style` element, to a stylesheet, or as a font's source. */
export class StyleRouter {
  readonly #answers = new Map<string, Promise<string>>();

  constructor(
    private readonly setting: Setting,
    router: Router
  ) {
    const { prototype } = CSSStyleSheet;
    const { insertRule, replaceSync } = prototype;
    const changed = (css: string, apply: (text: string) => void) =>
      this.#ifChanged(`${css}`, apply);
    prototype.insertRule = function (css, index) {
      const at = insertRule.call(this, css, index);
      changed(css, text => {
        const now = [...this.cssRules].indexOf(rule!);
        if (now >= 0) {
          this.deleteRule(now);
          insertRule.call(this, text, now);
        }
      });
      const rule = this.cssRules[at];
      return at;
    };
    const latest = new WeakMap<CSSStyleSheet, string>();
    prototype.replaceSync = function (css) {
      replaceSync.call(this, css);
      latest.set(this, css);
      changed(css, text => latest.get(this) === css && replaceSync.call(this, text));
    };
    routeFonts(router, css => this.#rebased(css));
  }

  review(style: Node): void {
    const type = (style as Element).getAttribute('type');
    for (const node of /^(text\/css)?$/i.test(type ?? '') ? style.childNodes : []) {
      const css = node.nodeValue ?? '';
      this.#ifChanged(css, text => node.nodeValue === css && (node.nodeValue = text));
    }
  }

  #ifChanged(css: string, apply: (text: string) => void): void {
    if (CSS_WITH_FILES.test(css)) {
      void this.#rebased(css).then(text => text === css || apply(text));
    }
  }

  #rebased(css: string): Promise<string> {
    const { parent, linker } = this.setting;
    return once(this.#answers, css, async () => {
      const parts = await parent.tolerate({ use: 'css', value: css, from: document.baseURI });
      return parts ? linker.text(parts) : css;
    });
  }
}

/** A font's source is fixed when it is made, so `load` gives another font that looks the same. */
function routeFonts(router: Router, rebased: (css: string) => Promise<string>): void {
  const Native = FontFace;
  window.FontFace = new Proxy(Native, {
    construct(_, [family, source, descriptors]) {
      const font = new Native(family, source, descriptors);
      const url = typeof source === 'string' && /url\(\s*["']?([^"')]*)/.exec(source)?.[1];
      if (url && router.wants(url)) {
        const real = rebased(source).then(text => new Native(family, text, descriptors));
        const load = async () => {
          const loaded = await (await real).load();
          if (document.fonts.delete(font)) {
            document.fonts.add(loaded);
          }
          reals.set(font, loaded);
          return loaded;
        };
        Object.assign(font, { load });
        loads.set(font, load);
      }
      return font;
    }
  });
  const reals = new WeakMap<FontFace, FontFace>();
  const loads = new WeakMap<FontFace, () => Promise<FontFace>>();
  const fonts = Object.getPrototypeOf(document.fonts) as FontFaceSet;
  const { add } = fonts;
  fonts.add = function (font) {
    // Whoever waits for the font hears of a failure.
    void (
      reals.has(font) ||
      loads
        .get(font)?.()
        .catch(() => undefined)
    );
    return add.call(this, reals.get(font) ?? font);
  };
}
