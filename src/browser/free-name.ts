/** `wanted`, with a number in it if it is among `names`. */
export function freeName(wanted: string, names: string[]): string {
  // Windows and macOS take these for one name.
  const fold = (name: string) => name.normalize().toLowerCase();
  const taken = new Set(names.map(fold));
  let name = wanted;
  for (let number = 2; taken.has(fold(name)); number++) {
    name = wanted.replace(/(\.[^.]*)?$/, `-${number}$1`);
  }
  return name;
}
