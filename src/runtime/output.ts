import { element } from '../browser/dom';
import type { Host } from '../browser/host';
import { problemOf, type Problem } from '../browser/problem';
import { showFigure } from '../figures';
import type { FigureContext, FigureView } from '../figures/figure';
import { channelOf } from '../format/channel';
import { MIME_TYPE, type FigurePayload, type Payload, type ScriptPayload } from '../format/payload';
import { readPicture, type Bundle, type SavedPicture } from '../format/picture';
import { readPayload } from '../format/read';
import { blockedNotice, notesNotice, pictureNode, problemNotice } from './notices';
import type { ScriptView } from './script';
import { keepSession, type KeptSession } from './state/keep';
import type { Session } from './state/session';

export type State = 'pending' | 'ready' | 'error' | 'blocked';

/** A loop that throws on every frame would otherwise fill the page. */
const MOST_PROBLEMS = 3;
const MOST_NOTES = 100;

/** A live output in `node`: one payload after another, with its state and its errors. */
export class Output {
  /** Set while a figure is drawn. */
  figure?: FigureView;
  /** Set while a script runs. */
  script?: ScriptView;
  problems: Problem[] = [];
  /** What is amiss but no failure, such as a page's own file that is missing. */
  notes: string[] = [];

  #payload?: Payload;
  #picture?: SavedPicture;
  #metadata: Bundle['metadata'] = {};
  #session?: KeptSession;
  #trusted = false;
  #sandboxAllowed = false;
  #run = new AbortController();
  readonly #closer = new AbortController();
  private readonly host: Host;
  #waiting: (() => void)[] = [];

  constructor(
    readonly node: HTMLElement,
    /** `closed` aborts when the output is disposed. */
    hostFor: (closed: AbortSignal) => Host
  ) {
    this.host = hostFor(this.#closer.signal);
    node.classList.add('jp-HtmlScript');
    node.dataset.state = 'pending';
  }

  get state(): State {
    return this.node.dataset.state as State;
  }

  /** Resolves when the output is no longer pending, or is disposed. That may be never. */
  settled(): Promise<void> {
    const isOver = this.state !== 'pending' || this.#closer.signal.aborted;
    return new Promise(resolve => (isOver ? resolve() : this.#waiting.push(resolve)));
  }

  /** Shows a MIME bundle. Does no more than the change from the last one needs, and never throws. */
  show(bundle: Bundle, trusted: boolean): void {
    if (this.#closer.signal.aborted) {
      return;
    }
    const [last, wasTrusted] = [this.#payload, this.#trusted];
    const isSame = channelOf(bundle.metadata) === channelOf(this.#metadata);
    this.#metadata = bundle.metadata;
    this.#picture = readPicture(bundle);
    this.#trusted = trusted;
    try {
      this.#payload = readPayload(bundle.data[MIME_TYPE]);
    } catch (error) {
      this.#payload = undefined;
      this.#endSession();
      this.#reset();
      this.#report(problemOf(error));
      return;
    }
    const change =
      last && isSame && trusted === wasTrusted ? changeBetween(last, this.#payload) : 'all';
    if (change === 'all') {
      this.#endSession();
      this.#sandboxAllowed = false;
      this.#start();
    } else if (change === 'data' && this.state === 'error') {
      this.#start();
    } else if (change === 'data') {
      // A script that has yet to start will ask for the latest data itself.
      this.script?.update();
    }
    this.#session?.update();
  }

  /** Runs it afresh, with the state that it has now. */
  reload(): void {
    if (this.#payload) {
      this.#start();
    }
  }

  dispose(): void {
    this.#closer.abort();
    this.#endSession();
    this.#payload = this.#picture = undefined;
    this.#reset();
    this.#wake();
  }

  #startSession(): Promise<Session> {
    this.#session ??= keepSession(
      () => ({ payload: this.#payload!, metadata: this.#metadata, trusted: this.#trusted }),
      { node: this.node, host: this.host, report: problem => this.#report(problem) }
    );
    return this.#session.started();
  }

  #endSession(): void {
    this.#session?.end();
    this.#session = undefined;
  }

  /** Ends what runs, and returns an empty stage for what comes next. */
  #reset(): HTMLElement {
    this.#run.abort();
    this.#run = new AbortController();
    this.figure = this.script = undefined;
    this.problems = [];
    this.notes = [];
    const stage = element('div', { className: 'jp-HtmlScript-stage' });
    if (this.#payload?.width?.endsWith('px')) {
      stage.style.containIntrinsicWidth = this.#payload.width;
    }
    const picture = this.#picture ? [pictureNode(this.#picture, this.#payload)] : [];
    // Keeps the cells below from jumping up while the next picture is made.
    const isReplacing = this.#payload && this.state === 'ready' && !this.#picture;
    this.node.style.minHeight = isReplacing ? `${this.node.offsetHeight}px` : '';
    this.node.replaceChildren(...picture, stage);
    this.#setState('pending');
    return stage;
  }

  #start(): void {
    const payload = this.#payload;
    const stage = this.#reset();
    const { signal } = this.#run;
    if (payload?.type === 'script' && !this.#trusted && !this.#sandboxAllowed) {
      this.#block();
    } else if (payload) {
      const report = (problem: Problem) => void (signal.aborted || this.#report(problem));
      const link = async () => (await this.#startSession()).link(signal);
      const context = {
        node: stage,
        host: this.host,
        trusted: this.#trusted,
        signal,
        report,
        link
      };
      const showing =
        payload.type === 'figure'
          ? this.#showFigure(payload, context)
          : this.#showScript(payload, context);
      showing.catch(error => report(problemOf(error)));
    }
  }

  async #showFigure(payload: FigurePayload, context: FigureContext): Promise<void> {
    const figure = await showFigure(payload, context);
    context.signal.throwIfAborted();
    this.figure = figure;
    this.#dropPicture();
    this.#finish();
  }

  async #showScript(payload: ScriptPayload, context: FigureContext): Promise<void> {
    const { signal, node } = context;
    if (payload.alt) {
      Object.assign(node, { role: 'figure', ariaLabel: payload.alt });
    }
    const { showScript } = await import('./script');
    signal.throwIfAborted();
    const script = await showScript(payload, {
      ...context,
      session: () => this.#startSession(),
      data: () => (this.#payload?.type === 'script' ? this.#payload.data : undefined),
      started: () => {
        this.problems = [];
        [...this.node.children].forEach(child => child === node || child.remove());
        this.#showNotes(node);
        this.#setState('pending');
      },
      note: message => {
        if (!this.notes.includes(message) && this.notes.length < MOST_NOTES) {
          this.notes.push(message);
          this.#showNotes(node);
        }
      },
      settled: () => this.settled(),
      ended: () => void (signal.aborted || this.#finish()),
      restart: () => void (signal.aborted || this.#start())
    });
    signal.throwIfAborted();
    this.script = script;
  }

  #block(): void {
    const sandbox = () => {
      this.#sandboxAllowed = true;
      this.#start();
    };
    this.node.append(blockedNotice(sandbox, this.host));
    this.#setState('blocked');
  }

  #report(problem: Problem): void {
    const isNew = this.problems.every(({ message }) => message !== problem.message);
    if (isNew && this.problems.length < MOST_PROBLEMS) {
      this.problems.push(problem);
      this.node.append(problemNotice(problem, () => this.#start()));
    }
    this.#setState('error');
  }

  #showNotes(stage: HTMLElement): void {
    this.node.querySelector(':scope > .jp-HtmlScript-notes')?.remove();
    if (this.notes.length > 0) {
      stage.after(notesNotice(this.notes));
    }
  }

  #dropPicture(): void {
    this.node.querySelector(':scope > .jp-HtmlScript-saved')?.remove();
  }

  #finish(): void {
    this.#setState(this.problems.length > 0 ? 'error' : 'ready');
  }

  #setState(state: State): void {
    this.node.dataset.state = state;
    if (state !== 'pending') {
      this.node.style.minHeight = '';
      this.#wake();
    }
  }

  #wake(): void {
    this.#waiting.splice(0).forEach(resolve => resolve());
  }
}

function changeBetween(last: Payload, next: Payload): 'none' | 'data' | 'all' {
  const rest = (payload: Payload) =>
    JSON.stringify({ ...payload, data: undefined, state: Boolean(payload.state) });
  if (rest(last) !== rest(next)) {
    return 'all';
  }
  const [a, b] = [last, next].map(payload =>
    payload.type === 'script' ? payload.data : undefined
  );
  return a?.json === b?.json && a?.tagged === b?.tagged && a?.labels === b?.labels
    ? 'none'
    : 'data';
}
