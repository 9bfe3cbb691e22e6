import { exportTranscript } from '../../transcript/formats/formats.ts';
import type { OpenRecording } from '../recording/open-recording.ts';
import { saveFile } from '../ui/save-file.ts';
import { exportSettings } from '../settings/export-settings.svelte.ts';

/** Saves the transcript in one format, with the user's export choices. */
export async function download({ transcript, title }: OpenRecording, extension: string): Promise<void> {
  const blob = await exportTranscript(
    transcript,
    extension,
    exportSettings.exportOptions(transcript, title, extension),
  );
  saveFile(blob, `${title}.${extension}`);
}
