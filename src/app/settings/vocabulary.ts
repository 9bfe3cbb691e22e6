import type { JobOptions } from '../../pipeline/job.ts';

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
