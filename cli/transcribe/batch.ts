import { parse } from 'node:path';
import type { JobOptions } from '../../src/pipeline/job.ts';
import { describeProblem, toProblem, type Problem } from '../../src/problems/problem.ts';
import { formatClock } from '../../src/transcript/clock.ts';
import type { ExportOptions } from '../../src/transcript/formats/options.ts';
import type { Transcript } from '../../src/transcript/model.ts';
import { prepareFolder, writeWhole } from '../files.ts';
import { printable, report, showProgress } from '../report.ts';
import { openTranscriber, PartialTranscriptError, type TranscriberOptions } from '../transcriber.ts';
import { translate, translatedEnding, tryTranslator, type Translation } from '../translate/translation.ts';
import { outputPath, outputStems } from './output-names.ts';
import { warningsAbout } from './warnings.ts';

export interface Batch {
  /** Each file as the user named it, by its absolute path. */
  inputs: ReadonlyMap<string, string>;
  outFolder: string;
  extensions: readonly string[];
  browser: TranscriberOptions;
  job: Partial<JobOptions>;
  exports: Partial<ExportOptions>;
  translation?: Translation;
}

/** Transcribes each file and writes its outputs. One that fails is reported, and the rest go on. */
export async function transcribeBatch(batch: Batch): Promise<boolean> {
  const { outFolder, extensions, translation } = batch;
  await prepareFolder(outFolder);
  const endings = extensions.map((extension) => translatedEnding(extension, translation));
  const stems = outputStems([...batch.inputs.keys()], outFolder, [...extensions, ...endings]);

  let current = '';
  const transcriber = await openTranscriber({
    ...batch.browser,
    onProgress: (done, duration) => showProgress(`${formatClock(done)} of ${formatClock(duration)}  ${current}`),
  });

  async function writeOutputs(stem: string, title: string): Promise<void> {
    for (const extension of extensions) {
      const path = outputPath(outFolder, stem, extension);
      await writeWhole(path, await transcriber.export(extension, { ...batch.exports, title }));
      showProgress('');
      console.log(printable(path));
    }
  }

  /** The original's files are written by now, so a failure here loses nothing. The JSON gains the translation. */
  async function writeTranslation(original: Transcript, stem: string, title: string): Promise<Problem[]> {
    if (!translation) return [];
    showProgress(`Translating  ${current}`);
    const { warnings } = await translate(transcriber, original, translation);
    const options = { ...batch.exports, title, translation: translation.choice };
    showProgress('');
    for (const [index, extension] of extensions.entries()) {
      const path = outputPath(outFolder, stem, endings[index]);
      await writeWhole(path, await transcriber.export(extension, options));
      if (endings[index] !== extension) console.log(printable(path));
    }
    return warnings;
  }

  async function transcribeOne(path: string, name: string, stem: string): Promise<boolean> {
    const title = parse(path).name;
    showProgress((current = name));
    try {
      const { transcript, warnings } = await transcriber.transcribe(path, batch.job);
      await writeOutputs(stem, title);
      const untranslated = await writeTranslation(transcript, stem, title);
      const notes = [...warnings, ...warningsAbout(transcript), ...untranslated].map(describeProblem);
      if (stem !== title) notes.push(`Another file has this name, so its outputs are named ${stem}.*.`);
      for (const note of new Set(notes)) report(`${name}: warning: ${note}`);
      return true;
    } catch (error) {
      let message = describeProblem(toProblem(error));
      if (error instanceof PartialTranscriptError) {
        const saved = writeOutputs(`${stem}.partial`, title);
        message += await saved.then(() => ` The text up to there is in ${stem}.partial.*.`).catch(() => '');
      }
      report(`${name}: ${message}`);
      return false;
    }
  }

  try {
    await tryTranslator(transcriber, translation);
    let allDone = true;
    for (const [index, [path, name]] of [...batch.inputs].entries()) {
      if (!(await transcribeOne(path, name, stems[index]))) allDone = false;
    }
    return allDone;
  } finally {
    await transcriber.close();
  }
}
