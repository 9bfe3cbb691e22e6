/** Finds an Opus-MT export for Transformers.js among some files, and reads which languages it translates. */
import * as v from 'valibot';
import { lfsPointer } from '../problems/model.ts';
import { ProblemError } from '../problems/problem.ts';
import { brokenTranslator, notOpusMt, translatorLacks } from '../problems/translation.ts';
import { languageCode } from '../transcript/import/language.ts';
import { LANGUAGE_TAG } from '../transcript/translations.ts';
import { locateModel, type ListedFile, type LocatedModel } from '../whisper/locate-model.ts';
import type { ReadModelFile } from '../whisper/model-files.ts';
import { isLfsPointer } from '../whisper/read-model-file.ts';
import { MARIAN_FILES, type LanguagePairs } from './model-files.ts';

/** Members of a macrolanguage that stand for it in Opus-MT's tokens. */
const MEMBERS: Record<string, string> = { cmn: 'zh', arb: 'ar', pes: 'fa', zsm: 'ms', swh: 'sw' };
/** Where a language has a token for each of several scripts, and none without. */
const USUAL_SCRIPTS = ['Hans', 'Latn'];

const Name = v.fallback(v.string(), '');
const Config = v.object({ model_type: Name, _name_or_path: Name });
const TokenizerConfig = v.object({ source_lang: Name, target_lang: Name });
const Tokenizer = v.object({ model: v.object({ vocab: v.array(v.tuple([v.string(), v.number()])) }) });

export function locateTranslator<File extends ListedFile>(
  listing: readonly File[],
  source: string,
): LocatedModel<File> {
  return locateModel(listing, source, { files: MARIAN_FILES, takesFloats: true, lacking: translatorLacks });
}

const codeOf = (name: string): string | undefined => (/^[a-z]{2,3}$/.test(name) ? languageCode(name) : undefined);

/** A model of several targets is told which by a token such as `>>deu<<` or `>>cmn_Hant<<`. */
function targetTokens(vocabulary: readonly [string, number][]): Record<string, string> {
  const targets: Record<string, string> = {};
  for (const [token] of vocabulary) {
    const [, name, variant] = /^>>([a-z]{2,3})(?:_(\w+))?<<$/.exec(token) ?? [];
    const code = name && (MEMBERS[name] ?? codeOf(name));
    if (!code) continue;
    if (!variant || (USUAL_SCRIPTS.includes(variant) && !targets[code])) targets[code] = token;
    if (variant && LANGUAGE_TAG.test(`${code}-${variant}`)) targets[`${code}-${variant}`] = token;
  }
  for (const [tag, token] of Object.entries(targets)) targets[tag.split('-')[0]] ??= token;
  return targets;
}

/** Checks all that can be checked without running it. `name` is the folder's, for messages. */
export async function describeTranslator(read: ReadModelFile, name: string): Promise<LanguagePairs> {
  async function json<Schema extends v.GenericSchema>(path: string, schema: Schema): Promise<v.InferOutput<Schema>> {
    const file = await read(path);
    if (isLfsPointer(file)) throw new ProblemError(lfsPointer(path));
    try {
      return v.parse(schema, JSON.parse(new TextDecoder().decode(file)));
    } catch (cause) {
      const fault = cause instanceof SyntaxError ? 'is not valid JSON' : 'is not that of an Opus-MT model';
      throw new ProblemError(brokenTranslator(name, `its ${path} ${fault}`), { cause });
    }
  }
  const config = await json(MARIAN_FILES.config, Config);
  if (config.model_type !== 'marian') throw new ProblemError(notOpusMt(name, config.model_type));
  await json(MARIAN_FILES.generation, v.object({}));
  const stated = await json(MARIAN_FILES.tokenizerConfig, TokenizerConfig);
  const tokens = targetTokens((await json(MARIAN_FILES.tokenizer, Tokenizer)).model.vocab);
  for (const path of [MARIAN_FILES.encoder, MARIAN_FILES.decoder]) {
    if (isLfsPointer(await read(path))) throw new ProblemError(lfsPointer(path));
  }

  const [, namedFrom = '', namedTo = ''] = /opus-mt-(?:tc-\w+-)?(\w+)-(\w+)$/.exec(config._name_or_path) ?? [];
  const from = codeOf(stated.source_lang) ?? codeOf(namedFrom);
  const to = codeOf(stated.target_lang) ?? codeOf(namedTo);
  const targets = { ...(to && { [to]: '' }), ...tokens };
  return { from, to: Object.keys(targets).length > 0 ? targets : undefined };
}
