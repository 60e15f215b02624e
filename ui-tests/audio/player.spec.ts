import fs from 'node:fs';
import path from 'node:path';
import { audio, button, media, NO_KERNEL, UNTRUSTED, waves } from './player';
import {
  brightest,
  countAudioContexts,
  loudness,
  readPng,
  trackAudioContexts,
  waveColor
} from './probes';
import { dataUrl, silence, tone, wav } from './wav';
import { code, emit, expect, test } from '../support';

const fixture = name => fs.readFileSync(path.join(__dirname, name));
const MINUTE = wav({ seconds: 60 });

test('WAV, MP3, Ogg and FLAC load from a path, a URL and data:, at their own rate', async ({
  lab,
  cdn
}) => {
  lab.write('sounds/a é.wav', wav({ rate: 44100, channels: [tone(17640, 0.05)] }));
  lab.write('tone.flac', fixture('tone.flac'));
  const mislabelled = { body: fixture('tone.mp3'), headers: { 'content-type': 'text/plain' } };
  const cases = [
    ['sounds/a é.wav', '22.05 kHz'],
    [cdn.serve('tone', mislabelled), '11.03 kHz'],
    [dataUrl(fixture('tone.ogg')), '16 kHz'],
    ['./tone.flac', '48 kHz']
  ];
  await lab.open(
    cases.map(([source]) => audio(source, { height: 20, spectrogram: { height: 60 } })),
    NO_KERNEL
  );
  await lab.ready(4);
  for (const [index, [, highest]] of cases.entries()) {
    const output = lab.output(index);
    await expect(
      output.getByRole('img', { name: `Spectrogram, 0 Hz to ${highest}` })
    ).toBeVisible();
    await button(output, 'Play').click();
    await expect.poll(async () => (await media(output)).currentTime).toBeGreaterThan(0);
  }
  expect(await brightest(lab.output(0))).toBeCloseTo(17640 / 22050, 1);
  expect(await loudness(waves(lab.output(1)))).toBeGreaterThan(0.3);
  expect(await lab.page.evaluate(() => 'WaveSurfer' in window)).toBe(false);
});

test('the controls play, skip, mute, change speed and zoom', async ({ lab }) => {
  lab.write('a.wav', MINUTE);
  await lab.open([audio('a.wav', { audioRate: 3 }, { alt: 'A tuning fork' })], NO_KERNEL);
  await lab.ready();
  const player = lab.output().getByRole('group', { name: 'A tuning fork' });
  const clock = player.getByRole('slider', { name: 'Position' });
  await expect(clock).toHaveText('0:00 / 1:00');
  await button(player, 'Skip forward 5 seconds').dblclick();
  await expect(clock).toHaveText('0:10 / 1:00');
  await button(player, 'Skip back 5 seconds').click();
  await expect(clock).toHaveText('0:05 / 1:00');
  const wrapper = player.locator('[part=wrapper]');
  const { width } = await wrapper.boundingBox();
  await wrapper.click({ position: { x: (width * 15.5) / 60, y: 20 } });
  await expect(clock).toHaveText('0:15 / 1:00');

  expect(await media(player)).toMatchObject({ paused: true, muted: false, playbackRate: 3 });
  await button(player, 'Mute').click();
  await player.getByLabel('Speed').selectOption('0.25');
  await button(player, 'Play').click();
  expect(await media(player)).toMatchObject({ paused: false, muted: true, playbackRate: 0.25 });
  await button(player, 'Pause').click();
  await button(player, 'Unmute').click();
  expect(await media(player)).toMatchObject({ paused: true, muted: false });

  const zoom = async () => (await wrapper.boundingBox()).width / width;
  await button(player, 'Zoom in').dblclick();
  expect(await zoom()).toBeCloseTo(4, 1);
  await button(player, 'Zoom out').click();
  expect(await zoom()).toBeCloseTo(2, 1);
  await button(player, 'Fit to view').click();
  expect(await zoom()).toBe(1);
});

test('keys act on the focused player only, and leave the notebook alone', async ({ lab }) => {
  lab.write('a.wav', MINUTE);
  await lab.open([audio('a.wav'), audio('a.wav'), code('x')], NO_KERNEL);
  await lab.ready(2);
  const { keyboard } = lab.page;
  const [other, focused] = [lab.output(0), lab.output(1)];
  const cells = lab.page.locator('.jp-Notebook .jp-Cell');
  await focused.locator('[part=wrapper]').click({ position: { x: 1, y: 20 } });
  for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'ArrowDown', ...'mddb']) {
    await keyboard.press(key);
  }
  await keyboard.press('Space');
  expect((await media(focused)).paused).toBe(false);
  await keyboard.press('Space');
  const state = await media(focused);
  expect(state).toMatchObject({ paused: true, muted: true, volume: 0.9 });
  expect(state.currentTime).toBeGreaterThanOrEqual(5);

  await keyboard.press('Tab');
  await expect(button(focused, 'Play')).toBeFocused();
  await keyboard.press('Space');
  expect((await media(focused)).paused).toBe(false);
  await keyboard.press('Enter');
  expect((await media(focused)).paused).toBe(true);
  await expect(cells).toHaveCount(3);
  await expect(cells.nth(1)).toHaveClass(/jp-mod-active/);

  await cells.nth(2).locator('.cm-content').click();
  await keyboard.type(' m');
  await expect(cells.nth(2).locator('.cm-content')).toHaveText('x m');
  expect(await media(focused)).toMatchObject({ paused: true, muted: true });
  expect(await media(other)).toMatchObject({ paused: true, muted: false, currentTime: 0 });

  await button(other, 'Mute').click();
  await keyboard.press('ControlOrMeta+s');
  // Read while it is being written, the file is not JSON.
  await expect(() => expect(lab.read().cells[2].source).toEqual(['x m'])).toPass({
    timeout: 30_000
  });
});

test('stereo, timeline, minimap and regions show, within width and height', async ({ lab }) => {
  lab.write('a.wav', wav({ seconds: 4, channels: [tone(440), tone(440, 0.2)] }));
  const regions = [
    { start: 1, end: 1.2, content: 'Verse' },
    { start: 3, content: 'Mark' }
  ];
  const all = { timeline: true, minimap: true, spectrogram: true, regions };
  await lab.open(
    [
      audio('a.wav', all, { width: 600, height: 400 }),
      audio('a.wav', {}, { width: 300, height: 150 })
    ],
    NO_KERNEL
  );
  await lab.ready(2);
  const output = lab.output();
  expect(await output.getByRole('group').boundingBox()).toMatchObject({ width: 600, height: 400 });
  expect(await lab.output(1).getByRole('group').boundingBox()).toMatchObject({ height: 150 });
  await expect(waves(output)).toHaveCount(2);
  expect(await loudness(waves(output).nth(0))).toBeCloseTo(0.8, 1);
  expect(await loudness(waves(output).nth(1))).toBeCloseTo(0.2, 1);
  await expect(output.getByRole('img', { name: 'Timeline, 0:00 to 0:04' })).toBeVisible();
  await expect(button(output, 'Play Mark, 0:03.0')).toBeVisible();

  await output.locator('[part=minimap]').click();
  await expect.poll(async () => (await media(output)).currentTime).toBeCloseTo(2, 1);
  await button(output, 'Play Verse, 0:01.0 to 0:01.2').press('Enter');
  await expect.poll(() => media(output)).toMatchObject({ paused: true, currentTime: 1.2 });
});

test("the waveform follows the theme, and an author's colour wins", async ({ lab }) => {
  const source = dataUrl(wav());
  await lab.open([audio(source), audio(source, { waveColor: '#008080' })], NO_KERNEL);
  await lab.ready(2);
  await expect.poll(() => waveColor(lab.output(0))).toEqual([25, 118, 210, 255]);
  await lab.setTheme('dark');
  await expect.poll(() => waveColor(lab.output(0))).toEqual([33, 150, 243, 255]);
  await expect.poll(() => waveColor(lab.output(1))).toEqual([0, 128, 128, 255]);
  await expect(lab.output().getByRole('group')).toHaveCSS('background-color', 'rgb(17, 17, 17)');
});

test('a missing or undecodable file, and a wrong option, are named', async ({ lab, cdn }) => {
  lab.write('notes.mp3', 'This is no audio.');
  lab.write('empty.wav', wav({ seconds: 0 }));
  const sound = dataUrl(wav({ seconds: 0.1 }));
  const cases = [
    [audio('missing.wav'), /Could not load missing\.wav/],
    [audio(cdn.url('gone.ogg')), /gone\.ogg: the server answered 404/],
    [audio(cdn.serve('hidden.ogg', { status: 404, cors: false })), /hidden\.ogg: it is missing/],
    [audio('notes.mp3'), /Could not decode notes\.mp3/],
    [audio('empty.wav'), /Could not (decode|play) empty\.wav/],
    [audio('javascript:alert(1)'), /"javascript:alert\(1\)" is not the address/],
    [audio(sound, { regions: [{ start: 2, end: 1 }] }), /"figure\.options\.regions\[0\]\.end"/],
    [audio(sound, { spectrogram: { fftSamples: 500 } }), /fftSamples" must be a power of two/],
    [audio(sound, { waveColor: 'red; position: fixed' }), /waveColor.*must be a colour/]
  ] as const;
  await lab.open(
    cases.map(([cell]) => cell),
    NO_KERNEL
  );
  await expect(lab.outputs).toContainText(cases.map(([, message]) => message));
  await expect(lab.outputs.filter({ hasText: '_xsrf' })).toHaveCount(0);
  await expect(lab.outputs.locator('audio')).toHaveCount(0);
});

test('a file that the page may not read still plays', async ({ lab, cdn }) => {
  await lab.open([audio(cdn.serve('a.wav', { body: MINUTE, cors: false }))], NO_KERNEL);
  await lab.ready();
  await expect(lab.output()).toContainText('No waveform');
  await button(lab.output(), 'Play').click();
  await expect.poll(async () => (await media(lab.output())).currentTime).toBeGreaterThan(0);
});

test('untrusted, options stay data and a URL waits for the reader', async ({ lab, cdn }) => {
  lab.write('a.wav', MINUTE);
  const markup = `<img src="${cdn.url('markup')}">`;
  const overlay = { position: 'fixed', background: `url(${cdn.url('style')})` };
  const options = {
    autoplay: true,
    url: cdn.url('option'),
    container: 'body',
    cspNonce: `>${markup}`,
    timeline: { style: overlay, container: 'body' },
    minimap: { container: 'body', url: cdn.url('minimap') },
    spectrogram: { frequenciesDataUrl: cdn.url('frequencies') },
    regions: [{ start: 0, end: 30, content: markup, id: 'cursor' }]
  };
  await lab.open([audio('a.wav', options), audio(cdn.serve('b.wav', wav()))], UNTRUSTED);
  await lab.ready(2);
  await expect(lab.output(0).getByText(markup)).toBeVisible();
  await expect(lab.output(0).locator('[part=minimap]')).toBeVisible();
  expect((await media(lab.output(0))).paused).toBe(true);
  expect(cdn.requests).toEqual([]);

  await lab.output(1).getByRole('button', { name: 'Load audio from 127.0.0.1' }).click();
  await expect(button(lab.output(1), 'Play')).toBeVisible();
  expect(cdn.requests).toEqual(['b.wav']);
});

test('a ten-minute stereo file draws, and only what is in view when zoomed', async ({ lab }) => {
  lab.write('long.wav', wav({ seconds: 600, rate: 44100, channels: [tone(440), silence] }));
  await lab.open([audio('long.wav', { spectrogram: true, timeline: true })], NO_KERNEL);
  await lab.ready();
  const output = lab.output();
  await expect(output.getByRole('slider', { name: 'Position' })).toHaveText('0:00 / 10:00');
  expect(await loudness(waves(output).nth(0))).toBeCloseTo(0.8, 1);
  expect(await loudness(waves(output).nth(1))).toBeLessThan(0.05);

  for (const key of [...'++++++++', 'End']) {
    await output.getByRole('group').press(key);
  }
  const { width } = await output.locator('[part=wrapper]').boundingBox();
  const lefts = () =>
    output
      .locator('[part~=spectrogram] canvas:not([part])')
      .evaluateAll(tiles => tiles.map(tile => tile.offsetLeft));
  expect(width).toBeGreaterThan(200_000);
  await expect.poll(async () => Math.max(...(await lefts()))).toBeGreaterThan(width - 600);
  expect((await lefts()).length).toBeLessThan(6);
  fs.rmSync(lab.path('long.wav'));
});

test('sound stops when the output goes, and nothing of it stays', async ({ lab }) => {
  // Only compressed sound takes an audio context to decode.
  lab.write('a.mp3', Buffer.concat(Array(60).fill(fixture('tone.mp3'))));
  await trackAudioContexts(lab.page);
  const cell = audio('a.mp3', { spectrogram: true, minimap: true, regions: [{ start: 1 }] });
  await lab.open([cell, cell], NO_KERNEL);
  await lab.ready(2);
  const start = async (output = lab.output()) => {
    await button(output, 'Play').click();
    await expect(button(output, 'Pause')).toBeVisible();
    return output.locator('audio[src]').elementHandle();
  };
  const [cleared, closed] = [await start(lab.output(0)), await start(lab.output(1))];
  const url = await cleared.getAttribute('src');
  const isKept = () => lab.page.evaluate(url => fetch(url).then(Boolean, () => false), url);
  const isSilent = node => node.paused && !node.src;
  expect(await isKept()).toBe(true);

  await lab.select(0);
  await lab.command('notebook:clear-cell-output');
  await expect.poll(() => cleared.evaluate(isSilent)).toBe(true);
  expect(await closed.evaluate(isSilent)).toBe(false);
  expect(await isKept()).toBe(false);
  await lab.closeAll();
  await expect.poll(() => closed.evaluate(isSilent)).toBe(true);
  await Promise.all([cleared.dispose(), closed.dispose()]);
  await expect.poll(() => countAudioContexts(lab.page)).toEqual({ made: 2, left: 0 });
});

test('its picture is light and opaque, and can be saved beside the notebook', async ({ lab }) => {
  lab.write('fork.wav', wav());
  const options = { timeline: true, minimap: true };
  await lab.setTheme('dark');
  await lab.open([emit({ figure: { kind: 'wavesurfer', source: 'fork.wav', options } })]);
  await lab.run(0);
  await lab.ready();
  const savedOutput = () => lab.save().then(() => lab.read().cells[0].outputs[0]);
  await expect.poll(async () => (await savedOutput()).data).toHaveProperty('image/png');
  const { data, metadata } = await savedOutput();
  const { height } = await lab.output().getByRole('group').boundingBox();
  const points = [
    [500, 2],
    [500, 96]
  ];
  expect(metadata['image/png'].height).toBe(height);
  expect(await readPng(lab.page, data['image/png'], points)).toEqual({
    height: 2 * height,
    pixels: [
      [255, 255, 255, 255],
      [25, 118, 210, 255]
    ]
  });

  await lab.command('htmlscript:save-png');
  const file = fs.readFileSync(lab.path('fork.png'), 'base64');
  expect((await readPng(lab.page, file, points)).pixels).toEqual([
    [17, 17, 17, 255],
    [33, 150, 243, 255]
  ]);
});
