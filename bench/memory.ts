import { readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MILLISECONDS = 200;

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    // The process has just ended.
    return '';
  }
}

function descendantsOf(pid: number): number[] {
  const parentOf = (child: number): number => Number(readProc(`${child}/stat`).split(') ')[1]?.split(' ')[1]);
  const all = readdirSync('/proc')
    .map(Number)
    .filter(Boolean)
    .map((id) => ({ id, parent: parentOf(id) }));
  const below = (root: number): number[] =>
    all.filter(({ parent }) => parent === root).flatMap(({ id }) => [id, ...below(id)]);
  return below(pid);
}

/** The memory of all browser processes that this one started, with shared pages counted once (PSS). Linux only. */
export function browserMegabytes(fields: readonly string[] = ['Pss']): number {
  return descendantsOf(process.pid)
    .filter((pid) => /chrom/i.test(readProc(`${pid}/comm`)))
    .flatMap((pid) => [...readProc(`${pid}/smaps_rollup`).matchAll(/^(\w+):\s+(\d+)/gm)])
    .reduce((sum, [, field, kilobytes]) => sum + (fields.includes(field) ? Number(kilobytes) / 1024 : 0), 0);
}

/** Sampling takes processor time, so work that is being timed should not be watched as well. */
export async function withPeakMemory<Result>(
  work: () => Promise<Result>,
): Promise<{ result: Result; peakMegabytes: number }> {
  let peakMegabytes = 0;
  const timer = setInterval(() => (peakMegabytes = Math.max(peakMegabytes, browserMegabytes())), SAMPLE_MILLISECONDS);
  try {
    return { result: await work(), peakMegabytes };
  } finally {
    clearInterval(timer);
  }
}
