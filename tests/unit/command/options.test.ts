import { expect, test } from 'vitest';
import { transcribeCommand } from '../../../cli/transcribe/command.ts';
import { exportOptionsOf, jobOptionsOf, type Flags } from '../../../cli/transcribe/options.ts';

function parse(line: string) {
  const command = transcribeCommand()
    .exitOverride()
    .configureOutput({ writeErr: () => {} });
  command.parseOptions(line.split(' '));
  return command.opts<Flags>();
}

test('the defaults are those of the contract', () => {
  const flags = parse('a.wav');
  expect(flags).toMatchObject({ device: 'auto', language: 'auto', task: 'transcribe', format: ['json'] });
  expect(jobOptionsOf(flags)).toMatchObject({ speakers: 'off', range: undefined, audioTrack: undefined, beamSize: 1 });
  expect(exportOptionsOf(flags)).not.toHaveProperty('times');
});

test('options reach the job and the exports', () => {
  const flags = parse(
    '--language mixed --task translate --speakers 2-4 --vocabulary Sotto,Ngozi --replace soto=Sotto --replace a=b=c ' +
      '--context --beam 3 --from 1:30 --to 100.5 --track 2 --channels 2 --vad off --no-times --no-speaker-names --lines 1 --max-seconds 4.5',
  );
  expect(jobOptionsOf(flags)).toEqual({
    language: 'mixed',
    task: 'translate',
    speakers: { min: 2, max: 4 },
    vocabulary: ['Sotto', 'Ngozi'],
    replacements: [
      { from: 'soto', to: 'Sotto' },
      { from: 'a', to: 'b=c' },
    ],
    usePreviousText: true,
    beamSize: 3,
    range: { startSeconds: 90, endSeconds: 100.5 },
    audioTrack: 1,
    channels: 1,
    vad: 'off',
  });
  expect(exportOptionsOf(flags)).toEqual({
    times: false,
    speakers: false,
    outline: true,
    ...{ highlights: true, fillers: true, pauses: false, overlaps: false, lineNumbers: false },
    cues: { lines: 1, maxSeconds: 4.5 },
  });
  expect(jobOptionsOf(parse('--speakers 3 --track 1'))).toMatchObject({ speakers: { min: 3, max: 3 }, audioTrack: 0 });
});

test.each([
  ['--format json,pdf', /Choose from txt/],
  ['--format ,', /Choose from txt/],
  ['--language klingon', /auto, mixed, or one of af/],
  ['--device cuda', /auto, wasm, webgpu/],
  ['--speakers 0', /a number from 1/],
  ['--speakers 4-2', /a number from 1/],
  ['--speakers 1.5', /a number from 1/],
  ['--beam 1e3', /whole number/],
  ['--from soon', /Give seconds/],
  ['--lines 9', /from 1 to 3/],
  ['--replace =x', /HEARD=MEANT/],
])('%s is refused with what would do', (line, advice) => {
  expect(() => parse(line)).toThrow(advice);
});
