import type WaveSurfer from 'wavesurfer.js';
import type { Region as LiveRegion } from 'wavesurfer.js/plugins/regions';
import { MARKER_COLOR, REGION_COLOR } from '../drawing/palette';
import type { Library } from '../library';
import type { Region } from '../options';
import { formatPosition } from '../time';

export function regionColor({ start, end, color }: Region): string {
  return color ?? (start === end ? MARKER_COLOR : REGION_COLOR);
}

type Play = (start: number, end?: number) => void;

/** A layer for regions, each of which plays on a double click or Enter. */
export function createRegions(library: Library, waveform: WaveSurfer, play: Play) {
  const plugin = waveform.registerPlugin(library.Regions.create());
  const duration = waveform.getDuration();
  const playRegion = ({ start, end }: LiveRegion) => play(start, end > start ? end : undefined);
  const describe = ({ element, content, start, end }: LiveRegion) => {
    const times = [...new Set([start, end])].map(time => formatPosition(time, duration));
    const name = `${content?.textContent ?? 'Region'}, ${times.join(' to ')}`;
    Object.assign(element ?? {}, { title: name, ariaLabel: `Play ${name}` });
  };

  plugin.on('region-created', region => {
    describe(region);
    Object.assign(region.element ?? {}, {
      role: 'button',
      tabIndex: 0,
      onkeydown(event: KeyboardEvent) {
        if (event.key === 'Enter' && !event.shiftKey && !event.ctrlKey && !event.metaKey) {
          event.preventDefault();
          event.stopPropagation();
          playRegion(region);
        }
      }
    });
  });
  plugin.on('region-updated', describe);
  plugin.on('region-double-clicked', playRegion);
  return { plugin, describe };
}

/** With no regions, dragging makes them. */
export function attachRegions(
  library: Library,
  waveform: WaveSurfer,
  regions: Region[],
  play: Play
): void {
  const { plugin } = createRegions(library, waveform, play);
  for (const region of regions) {
    plugin.addRegion({ drag: false, resize: false, ...region, color: regionColor(region) });
  }
  if (regions.length === 0) {
    plugin.enableDragSelection({ color: REGION_COLOR });
  }
}
