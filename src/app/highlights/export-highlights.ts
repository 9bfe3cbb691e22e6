import { formatOf } from '../../transcript/formats/formats.ts';
import { HIGHLIGHT_WRITERS, type QuotedRecording } from '../../transcript/formats/highlight-list.ts';
import type { Highlight } from '../../transcript/model.ts';
import { quotesOf } from '../../transcript/quotes.ts';
import { outgoing } from '../export/outgoing.ts';
import { recordings } from '../platform/workspace.ts';
import { saveFile } from '../ui/save-file.ts';

/** It names no tag or project, since either could hold a name. */
const TITLE = 'Highlights';

export async function exportHighlights(
  ids: readonly string[],
  isListed: (highlight: Highlight) => boolean,
  extension: keyof typeof HIGHLIGHT_WRITERS,
): Promise<void> {
  const quoted: QuotedRecording[] = [];
  for (const id of ids) {
    const { metadata, transcript: whole } = await recordings.read(id);
    const { title, transcript } = outgoing({
      metadata,
      transcript: { ...whole, highlights: whole.highlights?.filter(isListed) },
    });
    quoted.push({ title, quotes: quotesOf(transcript) });
  }
  const content = await HIGHLIGHT_WRITERS[extension](TITLE, quoted);
  saveFile(new Blob([content], { type: formatOf(extension).mediaType }), `${TITLE}.${extension}`);
}
