/** What `transcribe` and `convert` share in translating. */
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readsLanguage, targetToken } from '../../src/marian/model-files.ts';
import { describeTranslator, locateTranslator } from '../../src/marian/model-folder.ts';
import { ProblemError, type Problem } from '../../src/problems/problem.ts';
import * as problems from '../../src/problems/translation.ts';
import { formatOf } from '../../src/transcript/formats/formats.ts';
import type { TranslationChoice } from '../../src/transcript/formats/options.ts';
import { fileEnding } from '../../src/transcript/formats/translation-choice.ts';
import { emptyTranscript, type Transcript } from '../../src/transcript/model.ts';
import { countStates, trackLanguages } from '../../src/transcript/translations.ts';
import { writtenLanguage } from '../../src/transcript/writing.ts';
import { languageName } from '../../src/whisper/languages.ts';
import { userPath } from '../files.ts';
import { listFiles } from '../transcribe/model-folder.ts';
import type { Transcriber, TranslatorFolder } from '../transcriber.ts';
import type { TranslationFlags } from './options.ts';

export interface Translation {
  choice: TranslationChoice;
  /** Absent where the files must hold the translation already. */
  folder?: TranslatorFolder;
}

async function readFolder(name: string, language: string): Promise<TranslatorFolder> {
  const folder = userPath(name);
  if (!name || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new ProblemError(problems.noTranslatorFolder(name));
  }
  const { files } = locateTranslator(listFiles(folder), name);
  const paths = Object.fromEntries(Object.entries(files).map(([role, { path }]) => [role, join(folder, path)]));
  const pairs = await describeTranslator((role) => readFile(paths[role]), name);
  if (targetToken(pairs, language) === undefined) {
    throw new ProblemError(problems.wrongTarget(name, language, Object.keys(pairs.to ?? {})));
  }
  return { name, paths, pairs };
}

/** Throws for a folder that is plainly wrong, before any work begins. */
export async function translationOf(flags: TranslationFlags): Promise<Translation | undefined> {
  const { translateTo: language, translator, bilingual = false } = flags;
  if (language === undefined) return undefined;
  const folder = translator === undefined ? undefined : await readFolder(translator, language);
  return { choice: { language, withOriginal: bilingual }, folder };
}

/** Throws if the model does not run, so that this is not found out only after a long transcription. */
export async function tryTranslator(transcriber: Transcriber, translation: Translation | undefined): Promise<void> {
  if (translation?.folder)
    await transcriber.translate(emptyTranscript(), translation.choice.language, translation.folder);
}

/** What follows the name of a file in this format that holds the translation. */
export function translatedEnding(extension: string, translation: Translation | undefined): string {
  return fileEnding(formatOf(extension), translation?.choice);
}

/** The transcript with its track filled in, which is then also the transcriber's last one. */
export async function translate(
  transcriber: Transcriber | undefined,
  original: Transcript,
  { choice: { language }, folder }: Translation,
): Promise<{ transcript: Transcript; warnings: Problem[] }> {
  const written = writtenLanguage(original);
  if (folder && !readsLanguage(folder.pairs, written) && !original.segments.some((segment) => segment.language)) {
    throw new ProblemError(problems.wrongSource(folder.name, languageName(folder.pairs.from!), languageName(written)));
  }
  const transcript = folder && transcriber ? await transcriber.translate(original, language, folder) : original;
  if (transcript.segments.length > 0 && !trackLanguages(transcript.segments).includes(language)) {
    throw new ProblemError(folder ? problems.noSentenceTranslated : problems.noSuchTrack(languageName(language)));
  }
  const { missing, stale } = countStates(transcript.segments, language);
  return { transcript, warnings: missing + stale > 0 ? [problems.passagesUntranslated(missing + stale)] : [] };
}
