import { exportTranscript, formatOf } from '../../transcript/formats/formats.ts';
import { fileEnding } from '../../transcript/formats/translation-choice.ts';
import { exportSettings } from '../settings/export-settings.svelte.ts';
import { saveFile } from '../ui/save-file.ts';
import type { TitledTranscript } from './zip-exports.ts';

/** Saves an outgoing transcript in one format, with the choices that the export dialog shows. */
export async function download({ transcript, title, filing }: TitledTranscript, extension: string): Promise<void> {
  const options = exportSettings.previewedOptions(transcript, title, extension);
  const name = `${title}.${fileEnding(formatOf(extension), options.translation)}`;
  saveFile(await exportTranscript(transcript, extension, { ...options, filing }), name);
}
