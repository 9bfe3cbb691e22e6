/** Where a command finds its input files, each under the name that it was given. */
export const INPUT_FOLDER = '/input';
/** What a command writes here is streamed to the caller. Several outputs may share it. */
export const PIPE_PATH = '/pipe';
/** What a command writes here becomes a file. Muxers may seek in it. */
export const OUTPUT_PATH = '/output';

export interface Command {
  program: 'ffmpeg' | 'ffprobe';
  args: string[];
  inputs: Record<string, Blob>;
}

/** What a command produced, in the order that it did so. */
export type CommandEvent =
  | { type: 'log'; line: string }
  | { type: 'pipe'; bytes: Uint8Array<ArrayBuffer> }
  | { type: 'output'; position: number; bytes: Uint8Array<ArrayBuffer> }
  | { type: 'exit'; status: number };

/** Runs a command no faster than its events are read. Leaving the loop early ends the command. */
export type RunCommand = (command: Command) => AsyncIterable<CommandEvent>;
