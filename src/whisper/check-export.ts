import type { ReadExportFile } from './export-files.ts';
import { readWeights } from './export-reader.ts';
import { readVocabulary } from './vocabulary.ts';

/** Reads all that a job would. Rejects with a problem that names the file at fault; the small files come first. */
export async function checkExport(read: ReadExportFile): Promise<void> {
  await readVocabulary(read);
  await readWeights(read);
}
