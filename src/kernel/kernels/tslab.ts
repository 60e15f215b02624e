import { MIME_TYPE } from '../../format/payload';
import type { Kernel, Send } from './kernel';

interface Messages {
  lastWriteDisplayData?(content: object, isUpdate: boolean): void;
}

const silent = { [Symbol.for('nodejs.util.inspect.custom')]: () => '' };

export function findTslab(): Kernel | undefined {
  const load: NodeJS.Require | undefined = Reflect.get(globalThis, '__tslab__')?.require;
  return load && { silent, open: id => openWhole(load, id) ?? openPayloadOnly(load) };
}

/** tslab's own API sends one MIME type a message. The module behind it sends a whole bundle. */
function openWhole(load: NodeJS.Require, id: string): Send | undefined {
  const messages = Object.entries(load.cache)
    .filter(([file]) => /[\\/]tslab[\\/]dist[\\/]jupyter\.js$/.test(file))
    .map(([, module]): Messages | undefined => module?.exports)
    .find(exports => exports?.lastWriteDisplayData);
  return (
    messages &&
    ((data, isUpdate) =>
      messages.lastWriteDisplayData?.(
        { data, metadata: {}, transient: { display_id: id } },
        isUpdate
      ))
  );
}

function openPayloadOnly(load: NodeJS.Require): Send {
  const display = load('tslab').newDisplay();
  return bundle => display.raw(MIME_TYPE, bundle[MIME_TYPE]);
}
