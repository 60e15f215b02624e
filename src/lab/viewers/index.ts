import { ILayoutRestorer } from '@jupyterlab/application';
import type { JupyterFrontEnd, JupyterFrontEndPlugin } from '@jupyterlab/application';
import { Notification, WidgetTracker } from '@jupyterlab/apputils';
import { ABCWidgetFactory, DocumentWidget, TextModelFactory } from '@jupyterlab/docregistry';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import { jsonIcon } from '@jupyterlab/ui-components';
import { Widget } from '@lumino/widgets';
import { problemOf } from '../../browser/problem';
import { problemNotice } from '../../runtime/notices';
import { AUTO_CLOSE } from '../shared';
import { FILE_KINDS, fileKindOf } from './files';
import { ICONS } from './icons';

const MODEL = 'htmlscript';
const DIAGRAM_VIEWER = 'Diagram Viewer';
const AUDIO_PLAYER = 'Waveform Player';

export const viewersPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-htmlscript:viewers',
  description: 'Opens Mermaid, WaveDrom, flowchart and audio files.',
  autoStart: true,
  optional: [ILayoutRestorer],
  activate(app, restorer: ILayoutRestorer | null) {
    const tracker = new WidgetTracker<DocumentWidget>({ namespace: 'htmlscript-viewer' });
    // Of two default viewers, the later one wins. JupyterLab's own stay under Open With.
    const registered = app.started.then(() => register(app, tracker));
    void restorer?.restore(tracker, {
      command: 'docmanager:open',
      args: ({ context: { path } }) => ({
        path,
        factory: fileKindOf(path)?.kind === 'wavesurfer' ? AUDIO_PLAYER : DIAGRAM_VIEWER
      }),
      name: ({ context }) => context.path,
      when: registered
    });
  }
};

function register(app: JupyterFrontEnd, tracker: WidgetTracker<DocumentWidget>): void {
  const registry = app.docRegistry;
  const diagrams: string[] = [];
  const sounds: string[] = [];
  for (const { name, displayName, extensions, kind } of FILE_KINDS) {
    const isAudio = kind === 'wavesurfer';
    if (!registry.getFileType(name)) {
      const icon = name === 'json5' ? jsonIcon : ICONS[kind];
      const fileFormat = isAudio ? 'base64' : 'text';
      registry.addFileType({ name, displayName, extensions, icon, fileFormat });
    }
    (isAudio ? sounds : diagrams).push(name);
  }

  registry.addModelFactory(contentlessModel());
  const viewers = [
    { name: DIAGRAM_VIEWER, defaultFor: diagrams, fileTypes: [...diagrams, 'json'] },
    { name: AUDIO_PLAYER, defaultFor: sounds, fileTypes: sounds }
  ];
  for (const viewer of viewers) {
    const factory = new ViewerFactory({ ...viewer, modelName: MODEL, readOnly: true });
    factory.widgetCreated.connect((_, widget) => {
      widget.title.icon = registry.getFileTypesForPath(widget.context.path)[0]?.icon;
      void tracker.add(widget);
      widget.context.pathChanged.connect(() => void tracker.save(widget), widget);
      start(app, widget);
    });
    registry.addWidgetFactory(factory);
  }
}

function start(app: JupyterFrontEnd, widget: DocumentWidget): void {
  const { node } = widget.content;
  node.replaceChildren();
  import('./viewer').then(
    ({ startViewer }) => startViewer(app, widget),
    error => node.append(problemNotice(problemOf(error), () => start(app, widget)))
  );
}

/**
 * A model for which JupyterLab fetches nothing. Its text model refuses all but UTF-8, and its binary
 * one would bring a long recording as one JSON string.
 */
function contentlessModel(): DocumentRegistry.CodeModelFactory {
  return Object.defineProperties(new TextModelFactory(false), {
    name: { value: MODEL },
    fileFormat: { value: null }
  });
}

class ViewerFactory extends ABCWidgetFactory<DocumentWidget> {
  protected createNewWidget(context: DocumentRegistry.Context): DocumentWidget {
    // The model is empty, and must never be written over a file.
    context.save = () => Promise.resolve();
    context.saveAs = async () => {
      Notification.info('A viewer does not write files. Use Duplicate in the file browser.', {
        autoClose: AUTO_CLOSE
      });
      return false;
    };
    const content = new Widget();
    content.addClass('jp-HtmlScript-viewer');
    return new DocumentWidget({ content, context });
  }
}
