import { Option, type Command } from 'commander';
import { LANGUAGE_TAG } from '../../src/transcript/translations.ts';
import { languageName } from '../../src/whisper/languages.ts';
import { refuse } from '../values.ts';

export interface TranslationFlags {
  translateTo?: string;
  translator?: string;
  bilingual?: boolean;
}

function language(text: string): string {
  const tag = text
    .toLowerCase()
    .replace(/[-_]([a-z]{2}\b|[a-z](?=[a-z]{3}\b))/g, (_, capitals: string) => `-${capitals.toUpperCase()}`);
  const isKnown = LANGUAGE_TAG.test(tag) && languageName(tag) !== tag;
  return isKnown ? tag : refuse('Give a language code, such as de, pt-BR or zh-Hant.');
}

export const TRANSLATION_OPTIONS = [
  new Option('--translate-to <code>', 'write a translation, named like talk.de.srt').argParser(language),
  new Option('--translator <folder>', 'an Opus-MT model for Transformers.js, which translates the text'),
  new Option('--bilingual', 'write the translation together with the original'),
];

/** A file that `convert` reads may hold the translation already. */
export function checkTranslationFlags(command: Command, flags: TranslationFlags, needsTranslator: boolean): void {
  const { translateTo, translator, bilingual } = flags;
  if (translateTo === undefined && (translator !== undefined || bilingual)) {
    command.error('error: --translator and --bilingual go with --translate-to.');
  }
  if (translateTo !== undefined && translator === undefined && needsTranslator) {
    command.error('error: --translate-to needs --translator, the folder of an Opus-MT model.');
  }
}
