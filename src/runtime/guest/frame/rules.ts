/** Rules of ours that are in no element, where the page's code would come across them. */
export class Rules {
  readonly #sheet = new CSSStyleSheet();
  #text = '';

  set(text: string): void {
    if (text !== this.#text) {
      this.#text = text;
      this.#sheet.replaceSync(`@layer htmlscript {${text}}`);
    }
    // The page may have replaced the list.
    if (text !== '' && !document.adoptedStyleSheets.includes(this.#sheet)) {
      document.adoptedStyleSheets = [this.#sheet, ...document.adoptedStyleSheets];
    }
  }
}
