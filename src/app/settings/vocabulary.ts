import type { JobOptions } from '../../pipeline/job.ts';
import type { Settings } from '../../storage/library/projects.ts';

type Replacement = JobOptions['replacements'][number];

export function termsIn(text: string): string[] {
  return [...new Set(text.split(/[\n,，、،]/).map((term) => term.trim()))].filter(Boolean);
}

/** One word has one replacement, the latest. */
export function withReplacements(known: readonly Replacement[], added: readonly Replacement[]): Replacement[] {
  return [
    ...new Map([...known, ...added].map((replacement) => [replacement.from.toLowerCase(), replacement])).values(),
  ];
}

/** A project's terms and replacements add to the general ones, and its other settings take their place. */
export function withProjectSettings(general: JobOptions, own: Settings = {}): JobOptions {
  return {
    ...general,
    ...own,
    vocabulary: [...new Set([...(own.vocabulary ?? []), ...general.vocabulary])],
    replacements: withReplacements(general.replacements, own.replacements ?? []),
  };
}
