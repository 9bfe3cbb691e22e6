import { join } from 'node:path';
import { CACHE_FOLDER, PUBLIC_FOLDER } from '../cli/paths.ts';
import { buildKernels } from './build-kernels.ts';
import { addedModelSources } from './models/sources.ts';
import { speakerSources } from './speakers/sources.ts';
import { shippedModels } from './staging/shipped.ts';
import { SUPPORT_SOURCES, WHISPER_SOURCES } from './staging/sources.ts';
import { stageBundles } from './staging/stage.ts';

/** Makes all that Vite's build takes as given. What is up to date is left alone. */
export async function buildInputs(): Promise<void> {
  const models = shippedModels([...WHISPER_SOURCES, ...(await addedModelSources())], process.env.SOTTO_MODELS);
  await buildKernels();
  await stageBundles(
    [...models, ...SUPPORT_SOURCES, ...(await speakerSources())],
    PUBLIC_FOLDER,
    join(CACHE_FOLDER, 'staged.json'),
  );
}
