export const MIME = 'application/vnd.htmlscript+json';

export function code(source: string, outputs: object[] = []) {
  return { cell_type: 'code', source, outputs, execution_count: null, metadata: {} };
}

export function markdown(source: string) {
  return { cell_type: 'markdown', source, metadata: {} };
}

/** A Python cell that displays `payload` as it is, when run. */
export function emit(payload: unknown) {
  const bundle = JSON.stringify(JSON.stringify({ [MIME]: payload, 'text/plain': 'output' }));
  return code(`import json; display(json.loads(${bundle}), raw=True)`);
}

/** A cell with `payload` as its saved output. It needs no kernel. */
export function saved(payload: unknown, data = {}, metadata = {}) {
  const bundle = { [MIME]: payload, 'text/plain': 'output', ...data };
  return code('', [{ output_type: 'display_data', data: bundle, metadata }]);
}

export function notebook(cells: (object | string)[], kernel?: string) {
  return {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: kernel ? { kernelspec: { name: kernel, display_name: kernel } } : {},
    cells: cells.map((cell, index) => ({
      id: `cell-${index}`,
      ...(typeof cell === 'string' ? code(cell) : cell)
    }))
  };
}
