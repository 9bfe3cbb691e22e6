import { modelFileTooLarge, missingModelFiles, severalModels } from '../problems/model.ts';
import { ProblemError } from '../problems/problem.ts';
import { MODEL_FILES } from './model-files.ts';

/** The most that an ONNX file can be, and that a browser reads in one piece. */
const MAX_MODEL_FILE_BYTES = 2e9;
const MAX_JSON_FILE_BYTES = 50e6;

export interface ListedFile {
  /** With `/` between its parts. */
  path: string;
  bytes: number;
}

export interface LocatedModel<File> {
  /** The name of the model's own folder, or `''` if it is at the top. */
  folderName: string;
  /** By their paths in MODEL_FILES. */
  files: Record<string, File>;
}

/** Picks a model's files out of a folder, a zip or a repository, however deep it lies. `source` names that place. */
export function locateModel<File extends ListedFile>(listing: readonly File[], source: string): LocatedModel<File> {
  const byPath = new Map(listing.map((file) => [file.path, file]));
  const configs = listing.filter(({ path }) => `/${path}`.endsWith(`/${MODEL_FILES.config}`));
  const folders =
    configs.length > 0 ? configs.map(({ path }) => path.slice(0, -MODEL_FILES.config.length)) : [commonFolder(listing)];
  const candidates = folders.map((folder) => {
    const found = Object.values(MODEL_FILES).map((path) => {
      const file = spellingsOf(path)
        .map((spelling) => byPath.get(folder + spelling))
        .find(Boolean);
      return [path, file] as const;
    });
    return { folder, found, missing: found.filter(([, file]) => !file).map(([path]) => path) };
  });

  // A model may repeat its settings inside its own `onnx` folder.
  const whole = candidates.filter(({ missing }) => missing.length === 0);
  const models = whole.filter(({ folder }) => !whole.some((other) => `${other.folder}onnx/` === folder));
  if (models.length > 1)
    throw new ProblemError(
      severalModels(
        source,
        models.map(({ folder }) => folder || '/'),
      ),
    );
  if (models.length === 0) {
    const [nearest] = candidates.sort((a, b) => a.missing.length - b.missing.length);
    throw new ProblemError(missingModelFiles(source, nearest.missing));
  }

  const [{ folder, found }] = models;
  const files = Object.fromEntries(found) as Record<string, File>;
  for (const [path, { bytes }] of Object.entries(files)) {
    const limit = path.endsWith('.json') ? MAX_JSON_FILE_BYTES : MAX_MODEL_FILE_BYTES;
    if (bytes > limit) throw new ProblemError(modelFileTooLarge(path, limit));
  }
  return { folderName: folder.split('/').at(-2) ?? '', files };
}

/** `_int8` and `_uint8` files have the layout of `_quantized` ones, and files saved one by one lose their folder. */
function spellingsOf(path: string): string[] {
  const variants = ['_quantized', '_int8', '_uint8'].map((suffix) => path.replace('_quantized', suffix));
  return variants.flatMap((variant) => [variant, variant.replace('onnx/', '')]);
}

/** Where to look when there is no config.json to go by. */
function commonFolder(listing: readonly ListedFile[]): string {
  const top = `${listing.at(0)?.path.split('/')[0]}/`;
  return listing.every(({ path }) => path.startsWith(top)) ? top : '';
}
