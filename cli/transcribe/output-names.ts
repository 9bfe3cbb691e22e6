import { basename, join, parse } from 'node:path';

/** macOS and Windows take names that differ only in case or in Unicode form for the same file. */
const sameFileKey = (path: string): string => (process.platform === 'linux' ? path : path.normalize().toLowerCase());

export function outputPath(folder: string, stem: string, extension: string): string {
  return join(folder, `${stem}.${extension}`);
}

/**
 * The name, before its extension, of each input's outputs: the input's own without its extension. Where that would
 * overwrite an earlier input's outputs or any input, it keeps its extension, and then takes a number. Paths are absolute.
 */
export function outputStems(
  inputs: readonly string[],
  folder: string,
  extensions: readonly string[],
  shorten = (name: string): string => name,
): string[] {
  const taken = new Set(inputs.map(sameFileKey));
  function claim(stem: string): boolean {
    const keys = extensions.map((extension) => sameFileKey(outputPath(folder, stem, extension)));
    if (keys.some((key) => taken.has(key))) return false;
    for (const key of keys) taken.add(key);
    return true;
  }
  function claimAnother(input: string): string {
    if (claim(basename(input))) return basename(input);
    for (let number = 2; ; number++) {
      const stem = `${parse(input).name}-${number}`;
      if (claim(stem)) return stem;
    }
  }
  // Plain names go first, so that a renamed output never takes a later input's own name.
  const plain = inputs.map((input) => shorten(parse(input).name)).map((stem) => (claim(stem) ? stem : undefined));
  return plain.map((stem, index) => stem ?? claimAnother(inputs[index]));
}
