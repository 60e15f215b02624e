const NAMES = ['innerWidth', 'innerHeight', 'scrollY'] as const;
const getters = new Map(
  NAMES.map(name => [name, Object.getOwnPropertyDescriptor(window, name)!.get!])
);

/** A measure of the window. A page's own `var innerHeight`, as many charts have, replaces the global. */
export function view(name: (typeof NAMES)[number]): number {
  return getters.get(name)!.call(window);
}
