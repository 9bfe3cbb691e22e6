import { readFileSync } from 'node:fs';
import { startCore } from '../../src/audio/ffmpeg/core.ts';
import { writeMedia } from '../../src/audio/ffmpeg/output.ts';
import { INPUT_FOLDER } from '../../src/audio/ffmpeg/runner.ts';

const module = await WebAssembly.compile(readFileSync('node_modules/@ffmpeg/core/dist/esm/ffmpeg-core.wasm'));
// The core is built for a browser's worker.
Object.assign(globalThis, { self: { location: { href: '' } }, FileReaderSync: class {} });

/** The app's ffmpeg core as a `RunCommand`, in this thread. */
export async function* run({ program, args, inputs }) {
  const events = [];
  const core = await startCore(
    module,
    (bytes) => bytes,
    (event) => events.push(event),
  );
  const blobs = [];
  for (const [name, blob] of Object.entries(inputs)) {
    const bytes = await blob.arrayBuffer();
    blobs.push({ name, data: Object.assign(bytes, { size: bytes.byteLength }) });
  }
  core.FS.mkdir(INPUT_FOLDER);
  core.FS.mount(core.FS.filesystems.WORKERFS, { blobs }, INPUT_FOLDER);
  const status = program === 'ffmpeg' ? core.exec(...args) : core.ffprobe(...args);
  yield* events;
  yield { type: 'exit', status };
}

/** Makes a file with that core. `options` is split at spaces, and names each of `inputs` as `/input/NAME`. */
export async function convert(options: string, muxer: string, inputs = {}) {
  const container = { muxer, extension: muxer, mediaType: '' };
  const blob = await writeMedia(run, { args: options.split(' '), inputs }, container, () => {});
  if (!blob) throw new Error(`ffmpeg failed: ${options}`);
  return new File([blob], `made.${muxer}`);
}
