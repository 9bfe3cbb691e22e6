import * as v from 'valibot';
import { LIMIT_RANGES, type CueLimits, type CueRules } from '../../transcript/cues/limits.ts';
import { formatOf, FORMATS, hasTimesByDefault, type Format } from '../../transcript/formats/formats.ts';
import { subtitleRules, type ExportOptions, type TranslationChoice } from '../../transcript/formats/options.ts';
import type { Transcript } from '../../transcript/model.ts';
import { trackAsTranscript } from '../../transcript/translation/as-transcript.ts';
import { trackLanguages } from '../../transcript/translations.ts';
import { writtenLanguage } from '../../transcript/writing.ts';
import { preference } from '../ui/preference.svelte.ts';

const limitEntries = Object.entries(LIMIT_RANGES).map(([name, [min, max]]) => [
  name,
  v.optional(v.pipe(v.number(), v.minValue(min), v.maxValue(max))),
]);
const Limits = v.object(Object.fromEntries(limitEntries)) as v.GenericSchema<Partial<CueLimits>>;

const Choices = v.object({
  extension: v.optional(v.string(), 'txt'),
  /** Until it is set, each format has its own default. */
  times: v.optional(v.boolean()),
  speakers: v.optional(v.boolean(), true),
  /** Not named `outline`: release 0.1.0 stored that as true whether or not it had been asked for. */
  summary: v.optional(v.boolean(), false),
  highlights: v.optional(v.boolean(), true),
  noFillers: v.optional(v.boolean(), false),
  pauses: v.optional(v.boolean(), false),
  overlaps: v.optional(v.boolean(), false),
  lineNumbers: v.optional(v.boolean(), false),
  /** Whether subtitles show any English under the original, until a language is chosen. */
  translation: v.optional(v.boolean(), true),
  /** By language, since a width that suits English would not suit Japanese. */
  limits: v.optional(v.record(v.string(), Limits), {}),
});
export type ExportChoices = v.InferOutput<typeof Choices>;

/** The user's export choices, shared by the export dialog, the player's preview and the video exports. */
class ExportSettings {
  private readonly stored = preference('export', Choices, v.parse(Choices, {}));
  /** Not stored: imported cues are cut afresh only when that was asked for on this screen. */
  reflow = $state(false);
  /** Not stored either: each recording has its own translations. */
  #translation = $state.raw<TranslationChoice>();

  get choices(): ExportChoices {
    return this.stored.value;
  }

  get format(): Format {
    return FORMATS.find(({ extension }) => extension === this.choices.extension) ?? FORMATS[0];
  }

  choicesFor(extension: string): Required<ExportChoices> {
    return { ...this.choices, times: this.choices.times ?? hasTimesByDefault(extension) };
  }

  change(change: Partial<ExportChoices>): void {
    this.stored.value = { ...this.choices, ...change };
  }

  /** Nothing stands for the original. */
  chooseTranslation(choice: TranslationChoice | undefined): void {
    this.#translation = choice;
    if (!choice || (choice.language === 'en' && choice.withOriginal)) this.change({ translation: Boolean(choice) });
  }

  translationFor({ segments }: Transcript, extension: string): TranslationChoice | undefined {
    const hasEnglishUnder = this.choices.translation && formatOf(extension).options.includes('cues');
    const wanted = [this.#translation, hasEnglishUnder ? { language: 'en', withOriginal: true } : undefined];
    const languages = trackLanguages(segments);
    return wanted.find((choice) => choice && languages.includes(choice.language));
  }

  /** The transcript that subtitles are made of, which is a translation if that was chosen alone. */
  subtitled(transcript: Transcript): Transcript {
    const choice = this.translationFor(transcript, 'srt');
    if (!choice || choice.withOriginal) return transcript;
    return trackAsTranscript(transcript, choice.language, this.cueRules(transcript, choice.language));
  }

  forgetScreen(): void {
    this.reflow = false;
    this.#translation = undefined;
  }

  setLimits(language: string, limits: Partial<CueLimits>): void {
    this.change({ limits: { ...this.choices.limits, [language]: limits } });
  }

  cueRules(transcript: Transcript, language = writtenLanguage(transcript)): CueRules {
    const choice = this.translationFor(transcript, 'srt');
    const translation = choice?.withOriginal ? choice.language : false;
    return { ...this.choices.limits[language], language, reflow: this.reflow, translation };
  }

  /** The rules by which the chosen subtitle format, or else SRT, would be exported. */
  subtitleRules(transcript: Transcript): CueRules {
    const extension = this.format.options.includes('cues') ? this.format.extension : 'srt';
    return subtitleRules(transcript, extension, {
      ...this.exportOptions(transcript, '', extension),
      cues: this.cueRules(transcript),
    });
  }

  exportOptions(transcript: Transcript, title: string, extension = 'txt'): ExportOptions {
    const { times, speakers, summary, highlights, noFillers, pauses, overlaps, lineNumbers } =
      this.choicesFor(extension);
    const wording = { fillers: !noFillers, pauses, overlaps, lineNumbers };
    const translation = this.translationFor(transcript, extension);
    const cues = this.cueRules(transcript, translation?.withOriginal === false ? translation.language : undefined);
    return { title, times, speakers, outline: summary, highlights, ...wording, cues, translation };
  }

  /** For a file in another format than the previewed one. It gets nothing that the preview has no switch for. */
  previewedOptions(transcript: Transcript, title: string, extension: string): ExportOptions {
    const shown = this.format.options;
    const options = this.exportOptions(transcript, title, shown.includes('times') ? this.format.extension : extension);
    for (const name of ['outline', 'pauses', 'overlaps', 'lineNumbers'] as const)
      options[name] &&= shown.includes(name);
    options.fillers ||= !shown.includes('fillers');
    return { ...options, translation: this.translationFor(transcript, extension) };
  }
}

export const exportSettings = new ExportSettings();
addEventListener('hashchange', () => exportSettings.forgetScreen());
