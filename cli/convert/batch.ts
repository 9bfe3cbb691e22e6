import { readFile } from 'node:fs/promises';
import { basename, parse } from 'node:path';
import { describeProblem, toProblem } from '../../src/problems/problem.ts';
import { exportTranscript } from '../../src/transcript/formats/formats.ts';
import type { ExportOptions } from '../../src/transcript/formats/options.ts';
import { AmbiguousEncodingError } from '../../src/transcript/import/decode-text.ts';
import { checkImportSize } from '../../src/transcript/import/file-kinds.ts';
import { importTranscript } from '../../src/transcript/import/import-transcript.ts';
import { languageCode } from '../../src/transcript/import/language.ts';
import { checkReadable, prepareFolder, writeWhole } from '../files.ts';
import { ensureFreshSite } from '../fresh-site.ts';
import { printable, report } from '../report.ts';
import { outputPath, outputStems } from '../transcribe/output-names.ts';
import type { Transcriber } from '../transcriber.ts';
import { translate, translatedEnding, tryTranslator, type Translation } from '../translate/translation.ts';
import { allowRawImports } from './raw-imports.ts';
import type { SyncTarget } from './syncer.ts';

export interface Conversion {
  /** Each file as the user named it, by its absolute path. */
  inputs: ReadonlyMap<string, string>;
  outFolder: string;
  extensions: readonly string[];
  encoding?: string;
  exports: Partial<ExportOptions>;
  sync?: SyncTarget;
  translation?: Translation;
}

const READINGS_OFFERED = 3;

/** So that `talk.en.srt` gives `talk.de.srt`. */
function withoutLanguage(name: string): string {
  return name.replace(/(?<=.)\.([a-z]{2,3}(?:[-_]\w{2,4})?)$/, (part, tag: string) => (languageCode(tag) ? '' : part));
}

function describeFailure(error: unknown): string {
  if (!(error instanceof AmbiguousEncodingError)) return describeProblem(toProblem(error));
  const readings = error.readings.slice(0, READINGS_OFFERED);
  const offers = readings.map(({ encoding, sample }) => `--encoding ${encoding} for “${sample.split('\n')[0]}”`);
  return `${error.problem.cause} Give ${offers.join(', or ')}.`;
}

/** Translating runs in the browser. Its driver is slow to import, and most conversions do without. */
async function openTranslator(): Promise<Transcriber> {
  await ensureFreshSite();
  return (await import('../transcriber.ts')).openTranscriber();
}

/** Converts each file and writes its outputs. One that fails is reported, and the rest go on. */
export async function convertBatch(batch: Conversion): Promise<boolean> {
  const { outFolder, extensions, encoding, exports, translation } = batch;
  await prepareFolder(outFolder);
  if (extensions.includes('html')) allowRawImports();
  const endings = extensions.map((extension) => translatedEnding(extension, translation));
  const stems = outputStems([...batch.inputs.keys()], outFolder, endings, translation && withoutLanguage);
  const syncer = batch.sync && (await (await import('./syncer.ts')).openSyncer(batch.sync));
  let translator: Transcriber | undefined;
  const hasIdleLimits = !exports.cues?.reflow && Object.values(exports.cues ?? {}).some((limit) => limit !== undefined);

  async function convertOne(path: string, name: string, stem: string): Promise<void> {
    checkImportSize(await checkReadable(path), basename(path));
    const imported = importTranscript(await readFile(path), basename(path), { encoding });
    const synced = await syncer?.sync(imported.transcript);
    const translated = translation && (await translate(translator, (synced ?? imported).transcript, translation));
    const { transcript } = translated ?? synced ?? imported;
    const title = parse(path).name;
    const options = { ...exports, title, translation: translation?.choice };
    for (const [index, extension] of extensions.entries()) {
      const output = outputPath(outFolder, stem, endings[index]);
      const content = await exportTranscript(transcript, extension, options);
      await writeWhole(output, Buffer.from(await content.arrayBuffer()));
      console.log(printable(output));
    }
    if (synced) report(`${name}: ${synced.changes.join(' ')}`);
    const notes = [
      ...[...imported.warnings, ...(translated?.warnings ?? [])].map(describeProblem),
      ...(synced?.warnings ?? []),
    ];
    if (hasIdleLimits && transcript.segments.some(({ cue }) => cue)) {
      notes.push('Its own cues are kept as they are. Add --reflow to cut them to your limits.');
    }
    if (stem !== (translation ? withoutLanguage(title) : title))
      notes.push(`Another file has this name, so its outputs are named ${stem}.*.`);
    for (const note of notes) report(`${name}: warning: ${note}`);
  }

  let allDone = true;
  try {
    if (translation?.folder) await tryTranslator((translator = await openTranslator()), translation);
    for (const [index, [path, name]] of [...batch.inputs].entries()) {
      await convertOne(path, name, stems[index]).catch((error: unknown) => {
        report(`${name}: ${describeFailure(error)}`);
        allDone = false;
      });
    }
  } finally {
    await syncer?.close();
    await translator?.close();
  }
  return allDone;
}
