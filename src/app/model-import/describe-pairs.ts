import type { LanguagePairs } from '../../marian/model-files.ts';
import { languageName } from '../../whisper/languages.ts';

const MOST_NAMED = 4;

export function describePairs({ from, to = {} }: LanguagePairs): string {
  const names = Object.keys(to).map(languageName).sort();
  const into = names.length > MOST_NAMED ? `${names.length} languages` : names.join(', ');
  return `Translates${from ? ` from ${languageName(from)}` : ''}${into && ` into ${into}`}.`;
}
