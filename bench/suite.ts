import { execFileSync } from 'node:child_process';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { CACHE_FOLDER } from '../cli/paths.ts';
import type { Transcriber } from '../cli/transcriber.ts';
import type { JobResult } from '../src/app/headless/protocol.ts';
import type { JobOptions } from '../src/pipeline/job.ts';

/** What a file in suites/ exports as `run`. It prints its own tables. The site is already built. */
export type Suite = (bench: Bench) => Promise<void>;

export interface Bench {
  /** The folder that holds speech/ and tools/. */
  shared: string;
  /** From `--set name=value`. */
  settings: Record<string, string | undefined>;
}

export interface Score {
  pooled: number;
  files: { name: string; figure: number; note: string }[];
}

export async function recordingsOf({ shared }: Bench, set: string): Promise<string[]> {
  const folder = join(shared, 'speech', set);
  return (await readdir(folder))
    .filter((name) => name.endsWith('.opus'))
    .sort()
    .map((name) => join(folder, name));
}

/** A folder for a suite's own files, kept after the run for a closer look. */
export async function scratchFolder(name: string): Promise<string> {
  const folder = join(CACHE_FOLDER, 'bench', name);
  await mkdir(folder, { recursive: true });
  return folder;
}

/** Transcribes a set of speech/, and leaves each recording's JSON in the scratch folder named `label`. */
export async function transcribeSet(
  bench: Bench,
  transcriber: Transcriber,
  set: string,
  label: string,
  options?: Partial<JobOptions>,
): Promise<{ folder: string; results: (JobResult & { name: string })[] }> {
  const folder = await scratchFolder(label);
  const results = [];
  for (const path of await recordingsOf(bench, set)) {
    const { name } = parse(path);
    results.push({ name, ...(await transcriber.transcribe(path, options)) });
    await writeFile(join(folder, `${name}.json`), await transcriber.export('json'));
  }
  return { folder, results };
}

/** Runs tools/score.py, which defines the accuracy figures, over a folder of JSON transcripts. `set` may be a full path. */
export function score(
  { shared }: Bench,
  measure: 'text' | 'talk' | 'missed' | 'speakers' | 'times',
  set: string,
  folder: string,
): Score {
  const command = [join(shared, 'tools', 'score.py'), measure, resolve(shared, 'speech', set), folder];
  const lines = execFileSync('python3', command, { encoding: 'utf8' }).trim().split('\n');
  const files = lines.slice(0, -1).map((line) => {
    const [name, figure, ...note] = line.trim().split(/\s+/);
    return { name, figure: Number(figure), note: note.join(' ') };
  });
  return { pooled: Number(lines.at(-1)), files };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Prints a Markdown table. */
export function printTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}
