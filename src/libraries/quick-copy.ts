type Tree = Record<string, unknown>;

/**
 * A quick stand-in for `copy`, which copies `depth` levels below a tree's root. It is quick for as
 * long as it is given the same tree, which must not change meanwhile.
 */
export function quickCopy(copy: (tree: Tree) => Tree, depth: number): (tree: Tree) => unknown {
  let last: { tree: Tree; make(): unknown } | undefined;
  return tree => {
    if (last?.tree !== tree) {
      last = { tree, make: maker(copy(tree), depth) };
    }
    return last.make();
  };
}

function maker(tree: object, depth: number): () => unknown {
  if (Array.isArray(tree)) {
    return () => [...tree];
  }
  // Engines copy an object of a settled shape in one go, and `fromEntries` gives it one.
  const template = Object.fromEntries(Object.entries(tree));
  const branches = Object.entries(template)
    .filter(([, value]) => depth > 0 && typeof value === 'object' && value !== null)
    .map(([key, value]) => ({ key, make: maker(value, depth - 1) }));
  return () => {
    const fresh = { ...template };
    for (const { key, make } of branches) {
      fresh[key] = make();
    }
    return fresh;
  };
}
