import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { checkModel } from '../../src/whisper/check-model.ts';
import { locateModel } from '../../src/whisper/locate-model.ts';
import { WHISPER_SOURCES } from '../staging/sources.ts';
import { downloadFile } from './download.ts';
import { listRevision, type Repository } from './hub.ts';
import { MODEL_ID, readPins, writePins, type PinnedModel } from './pins.ts';
import type { ModelPlaces } from './sources.ts';

export interface AddRequest extends Repository {
  id?: string;
  name?: string;
}

const REPO = /^\w[\w.-]*\/\w[\w.-]*$/;
/** The ids of the site's other bundles, and of models that users import. */
const RESERVED_ID = /^(?:ffmpeg|vad|x-vector|whisper-stem|onnx-.*|imported-.*)$/;

/** Downloads a model, checks that Sotto can run it, and only then pins it. Adding it again moves the pin. */
export async function addModel(request: AddRequest, { pinsPath, cacheFolder }: ModelPlaces): Promise<PinnedModel> {
  const { hub, repo } = request;
  if (!REPO.test(repo)) throw new Error(`"${repo}" is not a repository. Write it as OWNER/NAME.`);
  const [, repoName] = repo.split('/');
  const id = request.id ?? repoName.toLowerCase();
  const pins = await readPins(pinsPath);
  const earlier = pins.find((pin) => pin.id === id);
  if (!MODEL_ID.test(id))
    throw new Error(`"${id}" cannot be an id. Give --id in small letters, digits, ".", "_" and "-".`);
  if (
    RESERVED_ID.test(id) ||
    WHISPER_SOURCES.some((source) => source.id === id) ||
    (earlier && earlier.repo !== repo)
  ) {
    throw new Error(`The id "${id}" is taken. Choose another with --id.`);
  }

  const { commit, files: listing } = await listRevision(request);
  const name = request.name ?? earlier?.name ?? repoName;
  const model: PinnedModel = { id, name, hub, repo, revision: commit, files: {} };
  for (const [path, file] of Object.entries(locateModel(listing, repo).files)) {
    model.files[path] = { path: file.path, bytes: file.bytes, sha256: await downloadFile(model, file, cacheFolder) };
  }
  await checkModel((path) => readFile(join(cacheFolder, model.files[path].sha256)));
  await writePins(pinsPath, earlier ? pins.map((pin) => (pin === earlier ? model : pin)) : [...pins, model]);
  return model;
}

/** Unpins a model, and deletes the downloads that no other one shares. */
export async function removeModel(id: string, { pinsPath, cacheFolder }: ModelPlaces): Promise<void> {
  const pins = await readPins(pinsPath);
  const kept = pins.filter((pin) => pin.id !== id);
  if (kept.length === pins.length) throw new Error(`No added model has the id "${id}". See "npm run models -- list".`);
  await writePins(pinsPath, kept);
  const hashesOf = (models: PinnedModel[]): string[] =>
    models.flatMap(({ files }) => Object.values(files).map((file) => file.sha256));
  for (const hash of hashesOf(pins))
    if (!hashesOf(kept).includes(hash)) await rm(join(cacheFolder, hash), { force: true });
}
