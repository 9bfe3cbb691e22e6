const CODES = `
  af am ar as az ba be bg bn bo br bs ca cs cy da de el en es et eu fa fi fo fr gl gu ha haw he hi hr ht hu hy
  id is it ja jw ka kk km kn ko la lb ln lo lt lv mg mi mk ml mn mr ms mt my ne nl nn no oc pa pl ps pt ro ru sa
  sd si sk sl sn so sq sr su sv sw ta te tg th tk tl tr tt uk ur uz vi yi yo yue zh`;

const NAMES = new Intl.DisplayNames('en', { type: 'language' });

export function languageName(code: string): string {
  try {
    // Whisper spells Javanese with a withdrawn code.
    return NAMES.of(code === 'jw' ? 'jv' : code) ?? code;
  } catch {
    // Imported files and media tracks carry tags that are no language code.
    return code;
  }
}

/** The languages that Whisper models know, by English name. Cantonese came with large-v3. */
export const LANGUAGES: readonly { code: string; name: string }[] = CODES.trim()
  .split(/\s+/)
  .map((code) => ({ code, name: languageName(code) }))
  .sort((a, b) => a.name.localeCompare(b.name));
