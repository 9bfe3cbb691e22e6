import { describeTranslator, locateTranslator } from '../../marian/model-folder.ts';
import type { TranslateSentence } from '../../marian/opus-mt.ts';
import { readAsset } from '../../storage/assets/assets.ts';
import { addImportedModel } from '../../storage/assets/manage.ts';
import { openModelSource, readerOf, type ImportStage, type ModelSource } from '../../storage/assets/model-source.ts';
import type { ReadModelFile } from '../../whisper/model-files.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { loadOnnxRuntime } from '../runtimes/onnx-runtime.in-worker.ts';

/** An imported model by its id, or a folder's files by their paths in MARIAN_FILES. */
export type OpusMtModel = { name: string } & ({ id: string } | { files: Record<string, Blob> });

let translate: TranslateSentence;

async function load(read: ReadModelFile, name: string): Promise<void> {
  // First, or Transformers.js would point the runtime at a CDN.
  await loadOnnxRuntime();
  const { loadOpusMt } = await import('../../marian/opus-mt.ts');
  translate = await loadOpusMt(read, name);
}

const api = {
  load: (model: OpusMtModel): Promise<void> =>
    load('id' in model ? (path) => readAsset(model.id, path) : readerOf(model.files), model.name),

  translate: (sentence: string, token: string): Promise<string | undefined> => translate(sentence, token),

  /** Stores a model only if it runs, and gives its name. */
  async importModel(source: ModelSource, onStage: (stage: ImportStage) => void): Promise<string> {
    onStage('reading');
    const { name, files } = await openModelSource(source, locateTranslator);
    onStage('checking');
    const pairs = await describeTranslator(readerOf(files), name);
    await load(readerOf(files), name);
    onStage('storing');
    await addImportedModel(name, files, { kind: 'translator', pairs });
    return name;
  },
};

export type OpusMtApi = typeof api;
expose(api);
