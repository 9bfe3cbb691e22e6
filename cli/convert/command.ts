import { Command, Option } from 'commander';
import { isKnownEncoding } from '../../src/transcript/import/decode-text.ts';
import { userPath } from '../files.ts';
import { exportOptionsOf, OPTION_GROUPS, type Flags } from '../transcribe/options.ts';
import { checkTranslationFlags } from '../translate/options.ts';
import { integerFrom, refuse } from '../values.ts';

interface ConvertFlags extends Flags {
  encoding?: string;
  reflow?: boolean;
  sync?: string;
  words: boolean;
}

function encoding(name: string): string {
  return isKnownEncoding(name) ? name : refuse('Give a name such as windows-1252, windows-1251, shift_jis or gb18030.');
}

const GROUPS: Record<string, Option[]> = {
  'Input:': [new Option('--encoding <name>', 'the code page of files that are not in Unicode').argParser(encoding)],
  'Output:': OPTION_GROUPS['Output:'],
  'Subtitles:': [
    new Option('--reflow', "cut the file's own cues afresh, to these limits"),
    ...OPTION_GROUPS['Subtitles:'],
  ],
  'Translation:': OPTION_GROUPS['Translation:'],
  'Sync, which uses headless Chromium:': [
    new Option('--sync <media>', "move the times to fit this recording's speech"),
    new Option('--track <number>', "its audio track, from 1 (default: the file's own)").argParser(integerFrom(1, 999)),
    new Option('--no-words', 'go by voice activity alone, and run no Whisper model'),
  ],
};

export function convertCommand(): Command {
  const command = new Command('convert')
    .description('convert subtitles and transcripts to other formats, or sync them to a recording')
    .argument('<files...>', 'SRT, WebVTT, SBV, ASS, SSA, TTML, Whisper JSON, oTranscribe or Otter files');
  for (const [heading, options] of Object.entries(GROUPS)) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }

  return command.action(async (files: string[], flags: ConvertFlags) => {
    const { sync, track, words } = flags;
    if (sync === undefined && (track || !words)) command.error('error: --track and --no-words go with --sync.');
    checkTranslationFlags(command, flags, false);
    const translation = await (await import('../translate/translation.ts')).translationOf(flags);
    const { convertBatch } = await import('./batch.ts');
    const exports = exportOptionsOf(flags);
    const allDone = await convertBatch({
      inputs: new Map(files.map((file) => [userPath(file), file])),
      outFolder: userPath(flags.out),
      extensions: flags.format,
      encoding: flags.encoding,
      translation,
      exports: { ...exports, cues: { ...exports.cues, reflow: flags.reflow } },
      sync:
        sync === undefined ? undefined : { name: sync, path: userPath(sync), audioTrack: track && track - 1, words },
    });
    if (!allDone) process.exitCode = 1;
  });
}
