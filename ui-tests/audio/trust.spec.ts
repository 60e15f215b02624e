import fs from 'node:fs';
import path from 'node:path';
import { audio, button, NO_KERNEL, UNTRUSTED } from './player';
import { dataUrl } from './wav';
import { expect, markdown, test } from '../support';

const MP3 = fs.readFileSync(path.join(__dirname, 'tone.mp3'));
const NOT_AUDIO = /it is damaged, or not audio/;
const TYPE = 'application/vnd.apple.mpegurl';

const playlist = (url: string) =>
  Buffer.from(`#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${url}\n#EXT-X-ENDLIST\n`);

test('the browser would follow a playlist, and the player gives it none', async ({ lab, cdn }) => {
  const list = playlist(cdn.url('segment.ts'));
  const tagged = Buffer.concat([Buffer.from('ID3\x04\0\0\0\0\0\0', 'latin1'), list]);
  lab.write('list.mp3', list);
  lab.write('list.m3u8', list);
  lab.write('tagged.mp3', tagged);
  lab.write('both.mp3', Buffer.concat([list, MP3]));
  const asked = [
    cdn.serve('open.m3u8', { body: list, headers: { 'content-type': TYPE } }),
    cdn.serve('closed.m3u8', { body: list, headers: { 'content-type': TYPE }, cors: false })
  ];
  const refused = [
    audio('list.mp3'),
    audio('list.m3u8'),
    audio('tagged.mp3'),
    audio(dataUrl(list)),
    audio(`data:${TYPE},${encodeURIComponent(list.toString())}`),
    audio('list.mp3', { peaks: [0, 1], duration: 1, url: asked[0], blobMimeType: TYPE })
  ];
  await lab.page.setViewportSize({ width: 1280, height: 2400 });
  const fences = ['wavesurfer', '{wavesurfer}', 'audio'].map(name => `~~~${name}\nlist.mp3\n~~~`);
  const cells = [...refused, audio('both.mp3'), ...asked.map(url => audio(url))];
  await lab.open([...cells, markdown(fences.join('\n\n'))], UNTRUSTED);
  for (const index of refused.keys()) {
    await expect(lab.output(index)).toContainText(NOT_AUDIO);
  }
  const [both, open, closed] = [0, 1, 2].map(index => lab.output(refused.length + index));
  await button(both, 'Play').click();
  await expect(lab.page.locator('.jp-RenderedMarkdown pre')).toHaveCount(fences.length);
  await expect(lab.outputs).toHaveCount(cells.length);
  expect(cdn.requests).toEqual([]);

  await open.getByRole('button', { name: 'Load audio from' }).click();
  await expect(open).toContainText(NOT_AUDIO);
  await closed.getByRole('button', { name: 'Load audio from' }).click();
  await expect(closed).toContainText('Only a trusted notebook plays a file that cannot be read');
  await lab.closeAll();

  await lab.command('docmanager:open', { path: `${lab.folder}/list.mp3` });
  await expect(lab.output()).toContainText(NOT_AUDIO);
  await lab.closeAll();
  await lab.open(refused, { ...NO_KERNEL, name: 'trusted.ipynb' });
  await expect(lab.outputs).toContainText(refused.map(() => NOT_AUDIO));

  // The control, which also gives any stray request its time to arrive.
  const control = [...playlist(cdn.url('control.ts'))];
  const isFollowed = await lab.page.evaluate(
    ({ control, type }) => {
      const node = new Audio(URL.createObjectURL(new Blob([Uint8Array.from(control)])));
      return new Promise(resolve => (node.onerror = () => resolve(node.canPlayType(type) !== '')));
    },
    { control, type: TYPE }
  );
  const expected = ['open.m3u8', 'closed.m3u8', ...(isFollowed ? ['control.ts'] : [])];
  expect([...new Set(cdn.requests)]).toEqual(expected);
  expect(cdn.count('closed.m3u8')).toBe(1);
});
