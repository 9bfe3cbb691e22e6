/** Whatever leaves the app as text or under a name starts here, so that nothing misses its project's pseudonyms. */
import type { Content } from '../../storage/library/items.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { finderFor, replaceNames, type Pseudonym } from '../../transcript/pseudonyms/match.ts';
import { namesSpoken, pseudonymise } from '../../transcript/pseudonyms/pseudonymise.ts';
import { projects } from '../platform/workspace.ts';
import type { TitledTranscript } from './zip-exports.ts';

export function pseudonymsOf({ metadata }: Pick<Content, 'metadata'>): Pseudonym[] {
  return projects.of(metadata)?.pseudonyms.filter(({ from }) => from.trim()) ?? [];
}

export function outgoingTitle(recording: Pick<Content, 'metadata'>): string {
  return replaceNames(recording.metadata.title, finderFor(pseudonymsOf(recording)));
}

export function outgoing(recording: Content): TitledTranscript {
  const { metadata, transcript } = recording;
  const pseudonyms = pseudonymsOf(recording);
  const find = finderFor(pseudonyms);
  const project = projects.of(metadata);
  return {
    title: outgoingTitle(recording),
    transcript: pseudonyms.length > 0 ? pseudonymise(transcript, find) : transcript,
    filing: { project: project && replaceNames(project.name, find), checked: metadata.isChecked },
  };
}

/** When the names that have pseudonyms are heard. */
export function withheldSound(recording: Content): TimeRange[] {
  return namesSpoken(recording.transcript, finderFor(pseudonymsOf(recording)));
}
