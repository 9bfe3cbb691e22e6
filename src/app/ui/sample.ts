import { sampleUnavailable } from '../../problems/job.ts';
import { ProblemError } from '../../problems/problem.ts';
import { siteUrl } from '../../site/url.ts';

export async function fetchSample(): Promise<File> {
  const response = await fetch(siteUrl('sample.opus')).catch(() => undefined);
  const audio = response?.ok ? await response.blob().catch(() => undefined) : undefined;
  if (!audio) throw new ProblemError(sampleUnavailable);
  return new File([audio], 'Sense and Sensibility, read for LibriVox.opus', { type: 'audio/ogg' });
}
