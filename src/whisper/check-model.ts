import type { ReadModelFile } from './model-files.ts';
import { readWeights } from './read-weights.ts';
import { readVocabulary } from './vocabulary.ts';

/** Reads all that a job would. Rejects with a problem that names the file at fault; the small files come first. */
export async function checkModel(read: ReadModelFile): Promise<void> {
  await readVocabulary(read);
  await readWeights(read);
}
