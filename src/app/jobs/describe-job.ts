import { formatClock } from '../../transcript/clock.ts';
import { formatBytes, formatDuration } from '../ui/quantities.ts';
import { remainderOf, type JobItem, type Progress } from '../../workspace/progress.ts';

export interface JobDescription {
  text: string;
  /** Figures that change often, and are not read out. */
  detail?: string;
  fraction?: number;
}

const WAITING = {
  turn: 'In the queue',
  file: 'Waiting for its file',
  tab: 'Transcribing in another tab',
  live: 'Waiting for live captions to end',
};

/** An unfinished job in words. `progress` is present while it runs in this tab. */
export function describeJob(
  item: JobItem,
  progress: Progress | undefined,
  waitsFor: keyof typeof WAITING,
): JobDescription {
  const { job } = item.metadata;
  const remainder = remainderOf(item);
  const fraction = remainder?.fractionDone;
  const reached = job?.doneSeconds ? `${formatClock(job.doneSeconds)} done` : undefined;
  if (job?.state === 'stopped') return { text: 'Cancelled', detail: reached, fraction: fraction ?? 0 };

  if (progress?.download) {
    const { loadedBytes, totalBytes } = progress.download;
    return {
      text: `Downloading the ${progress.stage === 'opening' ? 'audio decoder' : 'speech model'}`,
      detail: `${formatBytes(loadedBytes)} of ${formatBytes(totalBytes)}, this once`,
      fraction: loadedBytes / totalBytes,
    };
  }

  switch (progress?.stage) {
    case undefined:
      return { text: WAITING[waitsFor], detail: reached, fraction: fraction ?? 0 };
    case 'opening':
      return { text: 'Opening the recording' };
    case 'loading':
      return { text: 'Preparing the speech model' };
    case 'transcribing': {
      if (!remainder || !progress.pace)
        return { text: 'Transcribing', detail: reached, fraction: fraction || undefined };
      const timeLeft = formatDuration(remainder.secondsToDo / progress.pace);
      return {
        text: 'Transcribing',
        detail: `${Math.floor(remainder.fractionDone * 100)}%, about ${timeLeft} left`,
        fraction,
      };
    }
    case 'speakers':
      return { text: 'Telling the speakers apart', fraction: 1 };
  }
}
