import { checkModel } from '../../whisper/check-model.ts';
import { locateModel } from '../../whisper/locate-model.ts';
import { addImportedModel } from './manage.ts';
import { openModelSource, readerOf, type ImportStage, type ModelSource } from './model-source.ts';

/** Stores a Whisper model only if it can be run, and gives its id and name. */
export async function importModel(
  source: ModelSource,
  onStage: (stage: ImportStage) => void,
): Promise<{ id: string; name: string }> {
  onStage('reading');
  const { name, files } = await openModelSource(source, locateModel);

  onStage('checking');
  await checkModel(readerOf(files));

  onStage('storing');
  return { id: await addImportedModel(name, files), name };
}
