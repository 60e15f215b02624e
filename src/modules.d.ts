declare module '*.css' {
  const text: string;
  export default text;
}

/** A module, built into a classic script of its own. */
declare module '*?text' {
  const text: string;
  export default text;
}

/** A hash of the assets, which the extension's build fills in. */
declare const ASSETS_VERSION: string;
