/** Lets the reader add, move, label and delete the regions in the state. */

import type WaveSurfer from 'wavesurfer.js';
import type { Region as LiveRegion } from 'wavesurfer.js/plugins/regions';
import { element } from '../../../browser/dom';
import type { Model } from '../../../browser/kernel';
import { isRecord } from '../../../format/members';
import { REGION_COLOR } from '../drawing/palette';
import type { Scene } from '../drawing/scene';
import { MOST_REGIONS, readRegions } from '../options';
import { createRegions, regionColor } from './regions';

/** A region as the state has it, with any members of the user's own. */
type Entry = Record<string, unknown>;

/** Seconds that an arrow key moves a region, and the length of one that the button adds. */
const NUDGE = 0.05;
const NEW_LENGTH = 1;

/** Returns the controls. `scene` gets the latest regions, for its picture. */
export function attachEditor(
  scene: Scene,
  waveform: WaveSurfer,
  model: Model,
  play: (start: number, end?: number) => void
): HTMLElement {
  const { plugin, describe } = createRegions(scene.library, waveform, play);
  const duration = waveform.getDuration();
  /** Each region, with the times that it was shown at: the player clips those of the entry. */
  const entries = new Map<LiveRegion, { entry: Entry; start: number; end: number }>();
  let selected: LiveRegion | undefined;
  let isShowing = false;
  let saved: unknown;

  const label = element('input', { type: 'text', ariaLabel: 'Label', oninput: relabel });
  const remove = element('button', { type: 'button', onclick: removeSelected }, 'Delete region');
  const add = element('button', { type: 'button', onclick: addAtCursor }, 'Add region');

  function select(region?: LiveRegion): void {
    selected?.element?.part.remove('selected');
    selected = region;
    region?.element?.part.add('selected');
    label.value = region?.content?.textContent ?? '';
    label.placeholder = region ? 'Label' : 'Drag across the waveform to add a region';
    label.disabled = remove.disabled = !region;
  }

  function save(): void {
    model.set('regions', (saved = [...entries.values()].map(({ entry }) => entry)));
    model.save_changes();
    scene.options.regions = readRegions(saved);
  }

  function show(): void {
    const given = model.get('regions');
    if (given === saved && given !== undefined) {
      return;
    }
    // A data frame has NaN where a cell is empty.
    const listed: unknown[] = [given ?? []].flat();
    const regions = readRegions(listed.map(item => (isRecord(item) ? withoutNaN(item) : item)));
    const place = [...entries.keys()].findIndex(region => region === selected);
    isShowing = true;
    entries.clear();
    plugin.clearRegions();
    regions.forEach((region, index) => {
      const live = plugin.addRegion({ ...region, color: regionColor(region) });
      entries.set(live, { entry: listed[index] as Entry, start: live.start, end: live.end });
    });
    isShowing = false;
    saved = undefined;
    scene.options.regions = regions;
    select([...entries.keys()][place]);
  }

  function change(region: LiveRegion, members: Entry = {}): void {
    const { start, end } = region;
    const last = entries.get(region);
    const times = last?.start === start && last.end === end ? {} : { start, end };
    entries.set(region, { entry: { ...last?.entry, ...times, ...members }, start, end });
    describe(region);
    save();
  }

  function relabel(): void {
    if (selected) {
      selected.setContent(label.value || undefined);
      change(selected, { content: label.value });
    }
  }

  function removeSelected(): void {
    if (selected) {
      entries.delete(selected);
      selected.remove();
      select();
      add.focus({ preventScroll: true });
      save();
    }
  }

  function addAtCursor(): void {
    const length = Math.min(NEW_LENGTH, duration / 4);
    const start = Math.min(waveform.getCurrentTime(), duration - length);
    plugin.addRegion({ start, end: start + length, color: REGION_COLOR });
  }

  /** With Shift, only the end moves. */
  function nudge(region: LiveRegion, by: number, endOnly: boolean): void {
    const { start, end } = region;
    const step = Math.min(duration - end, Math.max(by, endOnly ? NUDGE / 5 + start - end : -start));
    region.setOptions({ start: endOnly ? start : start + step, end: end + step });
    change(region);
  }

  function press(region: LiveRegion, event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      Delete: removeSelected,
      Backspace: removeSelected,
      F2: () => label.select(),
      ArrowLeft: () => nudge(region, -NUDGE, event.shiftKey),
      ArrowRight: () => nudge(region, NUDGE, event.shiftKey)
    };
    if (Object.hasOwn(actions, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      event.stopPropagation();
      actions[event.key]!();
    }
  }

  plugin.on('region-created', region => {
    region.element?.addEventListener('focus', () => select(region));
    region.element?.addEventListener('keydown', event => press(region, event));
    if (!isShowing && entries.size >= MOST_REGIONS) {
      region.remove();
      select();
      label.placeholder = `There are ${MOST_REGIONS} regions, which is the limit`;
    } else if (!isShowing) {
      select(region);
      change(region, { content: '' });
      label.focus({ preventScroll: true });
    }
  });
  plugin.on('region-updated', region => {
    select(region);
    change(region);
  });
  plugin.on('region-clicked', region => region.element?.focus({ preventScroll: true }));
  plugin.enableDragSelection({ color: REGION_COLOR });
  label.addEventListener('keydown', event => {
    // The player's own keys, such as the space, are text here.
    if (!event.ctrlKey && !event.metaKey && !(event.shiftKey && event.key === 'Enter')) {
      event.stopPropagation();
    }
    if (event.key === 'Enter' || event.key === 'Escape') {
      selected?.element?.focus({ preventScroll: true });
    }
  });
  show();
  model.on('change:regions', show);
  return element('div', { className: 'jp-HtmlScript-controls jp-mod-editor' }, add, label, remove);
}

function withoutNaN(entry: Entry): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => !Number.isNaN(value)));
}
