/** Works out a file's language from what it states, its name and its script. */
import { iso6392 } from 'iso-639-2';

/** Whisper's names and codes where the standard has others, and the country codes that people write instead. */
const ALIASES = `jv:jw jw:jw javanese:jw nb:no nob:no nynorsk:nn myanmar:my mandarin:zh cantonese:yue yue:yue haw:haw
  hawaiian:haw greek:el khmer:km occitan:oc fil:tl filipino:tl iw:he farsi:fa jp:ja cn:zh chs:zh cht:zh kr:ko gr:el cz:cs dk:da se:sv
  ua:uk vn:vi pob:pt`;

const CODES = new Map<string, string>([
  ...iso6392.flatMap(({ name, iso6391, iso6392B, iso6392T = iso6392B }): [string, string][] =>
    iso6391 ? [iso6391, iso6392B, iso6392T, ...name.toLowerCase().split('; ')].map((key) => [key, iso6391]) : [],
  ),
  ...ALIASES.split(/\s+/).map((pair) => pair.split(':') as [string, string]),
]);

/** What media libraries put beside the language in a subtitle file's name. */
const FLAGS = /^(?:cc|sdh|hoh|forced|foreign|default|full|auto|orig|\d+)$/i;

/** Scripts that tell their language, in an order that lets Japanese, which also has Han characters, come first. */
const TELLING_SCRIPTS: [language: string, script: RegExp][] = [
  ['ja', /[\p{sc=Hiragana}\p{sc=Katakana}]/gu],
  ['ko', /\p{sc=Hangul}/gu],
  ['zh', /\p{sc=Han}/gu],
  ['th', /\p{sc=Thai}/gu],
];

/** The code for a tag such as `en-GB` or `ger`, or for a language's English name. */
export function languageCode(stated: string): string | undefined {
  const text = stated.trim().toLowerCase();
  return CODES.get(text) ?? CODES.get(/^([a-z]{2,3})[-_]/.exec(text)?.[1] ?? '');
}

function languageInName(fileName: string, sample: string): string | undefined {
  const parts = fileName
    .split('.')
    .slice(1, -1)
    .filter((part) => !FLAGS.test(part));
  // After another language, or on text in another script, `hi` stands for the hearing impaired.
  const isHindi = /\p{sc=Devanagari}/u.test(sample);
  const last = (isHindi ? parts : parts.filter((part) => !/^hi$/i.test(part))).at(-1) ?? '';
  // A short word of a title has a capital: Let.It.Be.srt is not in Belarusian.
  return /^[A-Z][a-z]{1,2}$/.test(last) ? undefined : languageCode(last);
}

/** `sample` is some of the text. Gives '' where nothing tells. */
export function languageOf(stated: string | undefined, fileName: string, sample: string): string {
  const letters = sample.match(/\p{L}/gu)?.length ?? 0;
  const told = TELLING_SCRIPTS.find(([, script]) => (sample.match(script)?.length ?? 0) > letters / 5)?.[0];
  return languageCode(stated ?? '') ?? languageInName(fileName, sample) ?? told ?? '';
}
