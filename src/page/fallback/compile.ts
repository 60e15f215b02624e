/** Tells a function's source from a statement body, without the parser that the extension has. */

const AsyncFunction = (async () => undefined).constructor as FunctionConstructor;

const COMMENTS = /^(\s|\/\/.*|\/\*[^]*?\*\/)*/;
/** `if (x) {}` would pass for a method named "if". */
const METHOD = /^(async\s+)?(?!(if|while|switch|with|function)\b)[\w$]+\s*\(/;

type Callable = (...args: unknown[]) => unknown;

/** The function that `source` is, or whose body it is, with the members of `scope` in scope. */
export async function compile(source: string, scope: object): Promise<Callable> {
  const start = source.replace(COMMENTS, '');
  const bare = start.replace(/;\s*(\/\/.*\s*)*$/, '');
  const make = (body: string) => new AsyncFunction(`{${Object.keys(scope)}}`, body);
  const attempt = (expression: string) => {
    try {
      return make(`return ${expression}`);
    } catch {
      return undefined;
    }
  };
  const method = METHOD.test(start) && attempt(`Object.values({${bare}\n})[0]`);
  const mayBeFunction = /^(async\b|function\b|\(|[\w$]+\s*=>)/.test(start);
  const expression = method || (mayBeFunction && attempt(`(${bare}\n)`));
  if (!expression) {
    return make(`return async function () {${source}\n}`)(scope);
  }
  const value = await expression(scope);
  // Otherwise it was a statement such as `(() => {})()`, which has now run.
  const isWhole =
    typeof value === 'function' &&
    bare.replace(/^[(\s]*/, '').startsWith(`${value}`.replace(/^[(\s]*/, ''));
  return isWhole ? value : () => undefined;
}
