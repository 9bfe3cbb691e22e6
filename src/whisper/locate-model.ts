import { modelFileTooLarge, missingModelFiles, severalModels } from '../problems/model.ts';
import { ProblemError, type Problem } from '../problems/problem.ts';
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
  /** By their paths in the layout. */
  files: Record<string, File>;
}

/** The files of one kind of model. */
export interface ModelLayout {
  files: Record<string, string>;
  /** Whether a 32-bit ONNX file will do, where there is no 8-bit one. */
  takesFloats?: boolean;
  lacking(source: string, paths: readonly string[]): Problem;
}

const WHISPER: ModelLayout = { files: MODEL_FILES, lacking: missingModelFiles };

/** Picks a model's files out of a folder, a zip or a repository, however deep it lies. `source` names that place. */
export function locateModel<File extends ListedFile>(
  listing: readonly File[],
  source: string,
  layout = WHISPER,
): LocatedModel<File> {
  const byPath = new Map(listing.map((file) => [file.path, file]));
  const configs = listing.filter(({ path }) => `/${path}`.endsWith(`/${MODEL_FILES.config}`));
  const folders =
    configs.length > 0 ? configs.map(({ path }) => path.slice(0, -MODEL_FILES.config.length)) : [commonFolder(listing)];
  const candidates = folders.map((folder) => {
    const found = Object.values(layout.files).map((path) => {
      const file = spellingsOf(path, layout)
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
    throw new ProblemError(layout.lacking(source, nearest.missing));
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
function spellingsOf(path: string, { takesFloats }: ModelLayout): string[] {
  const suffixes = ['_quantized', '_int8', '_uint8', ...(takesFloats ? [''] : [])];
  const variants = suffixes.map((suffix) => path.replace('_quantized', suffix));
  return variants.flatMap((variant) => [variant, variant.replace('onnx/', '')]);
}

/** Where to look when there is no config.json to go by. */
function commonFolder(listing: readonly ListedFile[]): string {
  const top = `${listing.at(0)?.path.split('/')[0]}/`;
  return listing.every(({ path }) => path.startsWith(top)) ? top : '';
}
