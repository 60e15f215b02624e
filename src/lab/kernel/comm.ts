/**
 * One comm, spoken in plain messages. JupyterLab's own `IComm` may move to a subshell, where
 * handlers run on another thread, and each one stays in memory for as long as its kernel.
 */

import { KernelMessage, type Kernel } from '@jupyterlab/services';
import { UUID } from '@lumino/coreutils';
import type { Greeting, Listener, Printed, Send } from '../../browser/kernel';
import { onAbort } from '../../browser/signal';
import type { Bytes } from '../../format/payload';
import { bytesOf } from '../../runtime/state/values';
import { noteEnded, takeEnded } from './ended';

export type Connection = Kernel.IKernelConnection;

const TARGET = 'htmlscript';
const RERUN = 'Run the cell again';
const ENDS: Partial<Record<Kernel.Status, string>> = {
  restarting: `the kernel was restarted. ${RERUN}`,
  autorestarting: `the kernel died. ${RERUN}`,
  dead: 'no kernel is running'
};

export function openComm(
  kernel: Connection,
  greeting: Greeting,
  listener: Listener,
  signal: AbortSignal
): Send {
  const id = UUID.uuid4();
  /** Messages that the kernel has yet to finish. */
  const running = new Set<string>();
  let count = 0;
  let isOpen = true;

  function post(msgType: string, content: object, buffers: Bytes[] = []) {
    if (!isOpen || kernel.isDisposed || kernel.status === 'dead') {
      return undefined;
    }
    // What a handler prints names this as its parent.
    const msgId = `${id}-${count++}`;
    const message = KernelMessage.createMessage({
      ...{ msgType, msgId, buffers, channel: 'shell', content: { comm_id: id, ...content } },
      ...{ session: kernel.clientId, username: kernel.username }
    } as KernelMessage.IOptions<KernelMessage.ICommMsgMsg<'shell'>>);
    const future = kernel.sendShellMessage(message);
    // Unlike `iopubMessage`, this leaves out what an ipywidgets Output has captured.
    future.onIOPub = print;
    running.add(msgId);
    const finish = () => running.delete(msgId);
    future.done.then(finish, finish);
    return future.done;
  }

  function print(message: KernelMessage.IIOPubMessage): void {
    const printed = printedIn(message);
    void (printed && !signal.aborted && listener.print(printed));
  }

  function end(reason: string): void {
    isOpen = false;
    listener.close(reason);
  }

  function receive(_: unknown, message: KernelMessage.IIOPubMessage): void {
    const { comm_id, data } = message.content as { comm_id?: string; data?: unknown };
    const parent = (message.parent_header as Partial<KernelMessage.IHeader>).msg_id ?? '';
    if (comm_id === id && message.header.msg_type === 'comm_close') {
      end(`the kernel no longer has this output. ${RERUN}`);
    } else if (comm_id === id) {
      listener.message(data, (message.buffers ?? []).map(bytesIn));
    } else if (parent.startsWith(id) && !running.has(parent)) {
      print(message);
    }
  }

  const followStatus = () => {
    const reason = kernel.isDisposed ? ENDS.dead : ENDS[kernel.status];
    void (reason && end(reason));
  };
  function close(): void {
    if (isOpen || kernel.isDisposed) {
      const heard = noteEnded(greeting.channel, id);
      post('comm_close', { data: {} })?.then(heard, () => {});
    }
  }
  kernel.iopubMessage.connect(receive);
  kernel.statusChanged.connect(followStatus);
  kernel.disposed.connect(followStatus);
  addEventListener('pagehide', close, { signal });
  void post('comm_open', {
    target_name: TARGET,
    data: { ...greeting, replaces: takeEnded(greeting.channel) }
  });
  onAbort(signal, () => {
    close();
    isOpen = false;
    kernel.iopubMessage.disconnect(receive);
    kernel.statusChanged.disconnect(followStatus);
    kernel.disposed.disconnect(followStatus);
  });
  return (data, buffers) => void post('comm_msg', { data }, buffers);
}

/** A part is a view of its whole message, which only a large one is worth keeping for. */
function bytesIn(part: ArrayBuffer | ArrayBufferView): Bytes {
  if (!ArrayBuffer.isView(part)) {
    return part;
  }
  const view = bytesOf(part);
  return view.length > 0.9 * view.buffer.byteLength ? view : view.slice();
}

function printedIn(message: KernelMessage.IIOPubMessage): Printed | undefined {
  if (KernelMessage.isStreamMsg(message)) {
    return { text: message.content.text, isError: message.content.name === 'stderr' };
  }
  if (KernelMessage.isErrorMsg(message)) {
    return { text: `${message.content.ename}: ${message.content.evalue}\n`, isError: true };
  }
  if (KernelMessage.isDisplayDataMsg(message)) {
    const { 'image/png': png, 'text/plain': text = '' } = message.content.data;
    return typeof png === 'string' ? { png } : { text: `${text}\n` };
  }
  return KernelMessage.isClearOutputMsg(message) ? 'clear' : undefined;
}
