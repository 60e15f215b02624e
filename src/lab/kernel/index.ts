/** `Host.kernel` in JupyterLab, Notebook and Voilà. */

import type { ISessionContext } from '@jupyterlab/apputils';
import { PageConfig } from '@jupyterlab/coreutils';
import type { INotebookModel } from '@jupyterlab/notebook';
import type { IRenderMime } from '@jupyterlab/rendermime';
import { KernelConnection, type Kernel as Kernels } from '@jupyterlab/services';
import type { Kernel, Send } from '../../browser/kernel';
import { onAbort } from '../../browser/signal';
import { pause } from '../../browser/wait';
import { openComm, type Connection } from './comm';
import { holds, keepSaved } from './saved';
import { documentOf } from './sessions';

/** Milliseconds in which an output that has gone may come back, as that of a moved cell does. */
const GRACE = 2000;

/** The kernel that a document has now, which may change. */
interface Source {
  ready: Promise<unknown>;
  current(): Connection | null | undefined;
  onReturn: Kernel['onReturn'];
  notebook?: INotebookModel;
}

const kernels = new WeakMap<ISessionContext, Kernel>();
let voila: Kernel | undefined;

export function kernelOf(resolver: IRenderMime.IResolver | null): Kernel | undefined {
  const found = resolver && documentOf(resolver);
  if (found) {
    const { session, notebook } = found;
    if (!kernels.has(session)) {
      kernels.set(session, createKernel({ ...sessionSource(session), notebook }));
      void (notebook && keepSaved(session, notebook));
    }
    return kernels.get(session);
  }
  const id = PageConfig.getOption('kernelId');
  return id ? (voila ??= createKernel(voilaSource(id))) : undefined;
}

function createKernel({ ready, current, onReturn, notebook }: Source): Kernel {
  const open: Kernel['open'] = (greeting, listener, signal) => {
    const early: Parameters<Send>[] = [];
    let send: Send = (data, buffers) => void early.push([data, buffers]);
    void ready.then(() => {
      const connection = current();
      if (signal.aborted) {
        return;
      }
      if (!connection || connection.isDisposed) {
        listener.close('no kernel is running');
        return;
      }
      send = openComm(connection, greeting, listener, signal);
      early.splice(0).forEach(message => send(...message));
    });
    return (data, buffers) => send(data, buffers);
  };
  return {
    open,
    onReturn,
    async release(channel, isShown) {
      await pause(GRACE);
      // The outputs of a notebook that was closed may be opened again.
      if (!isShown() && !(notebook && (notebook.isDisposed || holds(notebook, channel)))) {
        const done = new AbortController();
        const end = () => done.abort();
        open({ channel, release: true }, { message: end, close: end, print() {} }, done.signal);
      }
    }
  };
}

function sessionSource(session: ISessionContext): Source {
  const current = () => (session.isDisposed ? null : session.session?.kernel);
  return {
    ready: session.ready,
    current,
    onReturn(listener, signal) {
      const changed = () => void (session.isReady && current() && listener());
      const stop = onReconnect(session, () => current()?.connectionStatus, changed);
      session.kernelChanged.connect(changed);
      onAbort(signal, () => {
        session.kernelChanged.disconnect(changed);
        stop();
      });
    }
  };
}

function voilaSource(id: string): Source {
  const connection = new KernelConnection({ model: { id, name: '' }, handleComms: false });
  return {
    ready: Promise.resolve(),
    current: () => connection,
    onReturn: (listener, signal) =>
      onAbort(
        signal,
        onReconnect(connection, () => connection.connectionStatus, listener)
      )
  };
}

/** Messages may have been lost meanwhile. The first connection does not count. */
function onReconnect(
  { connectionStatusChanged }: ISessionContext | Connection,
  status: () => Kernels.ConnectionStatus | undefined,
  listener: () => void
): () => void {
  let hasConnected = status() === 'connected';
  const follow = () => {
    if (status() === 'connected') {
      void (hasConnected && listener());
      hasConnected = true;
    }
  };
  connectionStatusChanged.connect(follow);
  return () => connectionStatusChanged.disconnect(follow);
}
