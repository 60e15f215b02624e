declare module '*.css' {
  const text: string;
  export default text;
}

/** A module, built into a classic script of its own. */
declare module '*?text' {
  const text: string;
  export default text;
}
