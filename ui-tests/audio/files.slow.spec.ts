import { expectFiles, tool } from './tools';
import type { Expected } from './tools';
import { test } from '../support';

type Case = [name: string, rate: number, args: string, expected: Expected | RegExp];

const words = (text: string) => text.split(' ').filter(Boolean);
const lossy = (top: string, share = 0.4) => ({ top, share, floor: -35 });
const AT_16K = { top: '8 kHz' };
const VIDEO = '-f lavfi -i color=s=32x32:r=24000/1001:d=1';
const expectations = (cases: Case[]) =>
  Object.fromEntries(cases.map(([name, , , expected]) => [name, expected]));

test('what sox writes plays, or its encoding is named', async ({ lab }) => {
  const cases: Case[] = [
    ['a.wav', 48000, '', { top: '24 kHz' }],
    ['piped.wav', 48000, '-t wav', { top: '24 kHz' }],
    ['stereo.wav', 16000, '-c 2 -b 24', AT_16K],
    ['double.wav', 16000, '-e float -b 64', AT_16K],
    ['slow.wav', 2000, '', { top: '1 kHz' }],
    ['a.aiff', 16000, '', AT_16K],
    ['piped.aiff', 16000, '-t aiff', AT_16K],
    ['a.aifc', 16000, '', AT_16K],
    ['a.au', 16000, '', AT_16K],
    ['piped.au', 16000, '-t au -e u-law', lossy('8 kHz')],
    ['a.flac', 16000, '', AT_16K],
    ['a.ogg', 16000, '', lossy('8 kHz')],
    ['ms.wav', 16000, '-e ms-adpcm', /it is Microsoft ADPCM in WAV/],
    ['gsm.wav', 8000, '-e gsm-full-rate', /it is GSM 6\.10 in WAV/],
    ['a.voc', 8000, '', /it is Creative Voice/]
  ];
  for (const [name, rate, args] of cases) {
    const target = name.startsWith('piped') ? '-' : name;
    const command = `-r ${rate} -n ${args} ${target} synth 1 sine ${rate / 5} vol 0.5`;
    const printed = tool(lab, 'sox', ...words(command));
    if (target === '-') {
      lab.write(name, printed);
    }
  }
  await expectFiles(lab, expectations(cases));
});

test('what ffmpeg writes plays at its own rate, or its encoding is named', async ({ lab }) => {
  const cases: Case[] = [
    ['a.wav', 44100, '', { top: '22.05 kHz' }],
    ['fast.wav', 192000, '', { top: '96 kHz' }],
    ['piped.wav', 16000, '-f wav', AT_16K],
    ['piped-64.wav', 16000, '-rf64 always -f wav', AT_16K],
    ['s64.wav', 16000, '-c:a pcm_s64le', AT_16K],
    ['a.aiff', 16000, '', AT_16K],
    ['piped.aiff', 16000, '-f aiff', AT_16K],
    ['little.aiff', 16000, '-c:a pcm_s16le', AT_16K],
    ['float.aiff', 16000, '-c:a pcm_f32be', AT_16K],
    ['a.au', 16000, '', AT_16K],
    ['a.mp3', 12000, '', lossy('6 kHz')],
    ['a.aac', 22050, '', lossy('11.03 kHz')],
    ['12000.m4a', 12000, '', lossy('6 kHz')],
    ['7350.m4a', 7350, '', lossy('3.67 kHz')],
    ['96000.m4a', 96000, '-cutoff 22000 -b:a 256k', lossy('48 kHz')],
    ['96000.mov', 96000, '-c:a pcm_s16le', { top: '48 kHz' }],
    ['flac.mp4', 192000, '-c:a flac -strict -2', { top: '96 kHz' }],
    ['parts.mp4', 32000, '-movflags frag_keyframe+empty_moov', lossy('16 kHz')],
    ['a.mov', 16000, '', lossy('8 kHz')],
    ['video.mp4', 48000, VIDEO, lossy('24 kHz')],
    ['video.ogv', 32000, VIDEO, lossy('16 kHz')],
    ['video.mkv', 22050, VIDEO, lossy('11.03 kHz')],
    ['a.opus', 48000, '', lossy('24 kHz')],
    ['piped.webm', 48000, '-f webm', lossy('24 kHz')],
    ['vorbis.webm', 16000, '-c:a libvorbis', lossy('8 kHz')],
    ['flac.oga', 96000, '', { top: '48 kHz' }],
    ['mute.mp4', 48000, `${VIDEO} -an`, /it holds no sound/],
    ['mute.webm', 48000, `${VIDEO} -an`, /it holds no sound/],
    ['alac.m4a', 16000, '-c:a alac', /it is ALAC in MP4, which this browser cannot play/],
    ['ac3.mp4', 48000, '-c:a ac3', /it is AC-3 in MP4/],
    ['ima.wav', 16000, '-c:a adpcm_ima_wav', /it is IMA ADPCM in WAV/],
    ['ima.aiff', 16000, '-c:a adpcm_ima_qt', /it is IMA ADPCM in AIFF/],
    ['a.mp2', 48000, '', /it is MP2/],
    ['a.spx', 16000, '', /it is Speex in Ogg/],
    ['a.caf', 16000, '', /it is Core Audio/],
    ['a.wma', 16000, '', /it is Windows Media/],
    ['a.wv', 16000, '', /it is WavPack/],
    ['a.ac3', 48000, '', /it is AC-3/]
  ];
  for (const [name, rate, args] of cases) {
    const target = name.startsWith('piped') ? '-' : name;
    const input = `-f lavfi -i aevalsrc=0.5*sin(0.4*PI*n):s=${rate}:d=1`;
    const printed = tool(lab, 'ffmpeg', ...words(`-v error ${input} ${args} ${target}`));
    if (target === '-') {
      lab.write(name, printed);
    }
  }
  await expectFiles(lab, expectations(cases));
});
