/** What telephone numbers, addresses and names look like in a transcript. */

export type Kind = 'name' | 'phone' | 'address' | 'email';

/** English words that have a capital, or often open a sentence, and name nobody. */
export const COMMON_WORDS = new Set(
  `i a an the this that these those there here it he she we you they my our your his her their its me us them who what when
  where why how which and but or so because if then than as at by for from in into of on to with without about after before
  is are was were be been am do does did have has had can could would should shall might must not no yes yeah yep nope ok okay
  oh ah um uh er hmm mm mhm well right sure now just also still even only maybe perhaps please thanks thank hello hi hey bye
  good great fine sorry like let look listen see say tell think wait go come get take give make call ask all any some every
  each both most many much more one two three four five six seven eight nine ten first second next last other another anyway
  although though while since until once again never always sometimes often today yesterday tomorrow everyone everybody
  someone somebody nobody people things very too don didn doesn isn wasn aren weren won couldn wouldn haven god wow welcome
  speaking calling mr mrs ms miss dr prof professor doctor speaker interviewer interviewee participant interview unknown
  channel english monday tuesday wednesday thursday friday saturday sunday
  january february march july september october november december`.split(/\s+/),
);

const CAPITALISED = String.raw`\p{Lu}[\p{L}\p{M}]*(?:(?:-|['’](?=\p{Lu}))\p{L}[\p{L}\p{M}]*)*`;
const PARTICLE = '(?:van|von|der|den|de|del|della|di|da|dos|du|la|le|bin|al)';
const NAME = `${CAPITALISED}(?: (?:${PARTICLE} ){0,2}${CAPITALISED})*`;
const UNCOMMON_WORD = String.raw`(?!(?:${[...COMMON_WORDS].join('|')})(?!\p{L}))\p{Ll}{2,}`;
const HOUSE = String.raw`\d{1,5}[a-zA-Z]?`;
const STREET =
  'Street|Road|Avenue|Lane|Drive|Close|Court|Crescent|Place|Square|Terrace|Way|Boulevard|Gardens|Grove|Row|St|Rd|Ave|Blvd';
const SPOKEN_DIGIT = '(?:zero|oh|one|two|three|four|five|six|seven|eight|nine|double|triple)';

const whole = (source: string, flags = ''): RegExp =>
  new RegExp(String.raw`(?<![\p{L}\p{N}])(?:${source})(?![\p{L}\p{N}])`, `gu${flags}`);

/** In the order in which they are looked for. What one has taken is closed to the rest. */
export const PATTERNS: readonly [Kind, RegExp][] = [
  ['email', whole(String.raw`[\p{L}\p{N}._+-]{1,64}(?:@| at )[\p{L}\p{N}-]+(?:(?:\.| dot )\p{Ll}{2,})+`)],
  ['address', whole(`(?:${HOUSE},? )?(?:(?:${CAPITALISED}|\\d+(?:st|nd|rd|th)) ){1,3}(?:${STREET})`)],
  ['address', whole(`${HOUSE},? (?:${CAPITALISED} ){1,3}(?:${STREET.toLowerCase()})`)],
  [
    'address',
    whole(
      `(?:${CAPITALISED} Stra(?:ß|ss)e|\\p{Lu}\\p{L}+(?:stra(?:ß|ss)e|gasse|allee|weg|platz|straat|laan)) ${HOUSE}`,
    ),
  ],
  [
    'address',
    whole(
      `(?:${HOUSE},? )?(?:[Rr]ue|[Aa]venue|[Bb]oulevard|[Cc]alle|[Aa]venida|Via|[Rr]ua) (?:(?:${PARTICLE}|des) ){0,2}${NAME}(?:,? ${HOUSE})?`,
    ),
  ],
  // British postcodes.
  ['address', whole(String.raw`[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}`)],
  // Seven digits or more, unless they are a date, a span of years or a round number.
  [
    'phone',
    whole(
      String.raw`(?!\d{4}[-–]\d\d[-–]\d\d(?![\d-])|(?:19|20)\d\d(?:[-–]|, )(?:19|20)\d\d|\d\d?\.\d\d?\.\d{4}|[\d., ]+[., ]000(?!\d))\+?\(?\d(?:(?:, |\) ?| \(|[ .–-])?\d){6,14}`,
    ),
  ],
  ['phone', whole(`${SPOKEN_DIGIT}(?:,?[ -]${SPOKEN_DIGIT}){6,}`, 'i')],
  // Some transcripts have no capitals.
  ['name', whole(String.raw`(?<=\b(?:name is|name['’]s|mr|mrs|ms|dr)\.? )${UNCOMMON_WORD}(?: ${UNCOMMON_WORD})?`)],
  // Scripts without capitals show a name by the title after it.
  [
    'name',
    /[\p{sc=Han}\p{sc=Katakana}ー]{2,4}(?=さん|様)|\p{sc=Han}{1,3}(?=先生|女士|小姐)|\p{sc=Hangul}{2,4}(?= ?씨)/gu,
  ],
];

export const CAPITALISED_RUN = whole(NAME);
