import * as v from 'valibot';
import { LIMIT_RANGES, type CueLimits, type CueRules } from '../../transcript/cues/limits.ts';
import type { ExportOptions } from '../../transcript/formats/options.ts';
import type { Transcript } from '../../transcript/model.ts';
import { writtenLanguage } from '../../transcript/writing.ts';

const STORAGE_KEY = 'sotto.export';
const VERSION = 1;

const limitEntries = Object.entries(LIMIT_RANGES).map(([name, [min, max]]) => [
  name,
  v.optional(v.pipe(v.number(), v.minValue(min), v.maxValue(max))),
]);

const Choices = v.object({
  extension: v.fallback(v.string(), 'txt'),
  times: v.fallback(v.boolean(), false),
  speakers: v.fallback(v.boolean(), true),
  outline: v.fallback(v.boolean(), true),
  translation: v.fallback(v.boolean(), true),
  /** By language, since a width that suits English would not suit Japanese. */
  limits: v.fallback(
    v.record(v.string(), v.object(Object.fromEntries(limitEntries)) as v.GenericSchema<Partial<CueLimits>>),
    {},
  ),
});
export type ExportChoices = v.InferOutput<typeof Choices>;

function readStored(): { version?: unknown } {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') };
  } catch {
    return {};
  }
}

function load(): ExportChoices {
  const stored = readStored();
  return v.parse(Choices, stored.version === VERSION ? stored : {});
}

function save(choices: ExportChoices): void {
  if (Number(readStored().version) > VERSION) return;
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, ...choices }));
  } catch {
    // Without storage, the choices still hold until the page closes.
  }
}

/** The user's export choices, shared by the export dialog, the player's preview and the video exports. */
class ExportSettings {
  choices = $state.raw(load());
  /** Not stored: imported cues are cut afresh only when that was asked for just now. */
  reflow = $state(false);

  change(change: Partial<ExportChoices>): void {
    this.choices = { ...this.choices, ...change };
    save(this.choices);
  }

  setLimits(language: string, limits: Partial<CueLimits>): void {
    this.change({ limits: { ...this.choices.limits, [language]: limits } });
  }

  cueRules(transcript: Transcript): CueRules {
    const language = writtenLanguage(transcript);
    return { ...this.choices.limits[language], reflow: this.reflow, language };
  }

  exportOptions(transcript: Transcript, title: string): ExportOptions {
    const { times, speakers, outline, translation } = this.choices;
    return { title, times, speakers, outline, translation, cues: this.cueRules(transcript) };
  }
}

export const exportSettings = new ExportSettings();
