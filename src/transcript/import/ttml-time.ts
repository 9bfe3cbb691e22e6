import type { MarkupElement } from './markup-tree.ts';

const OFFSET = /^(\d+(?:\.\d+)?)(h|m|s|ms|f|t)?$/;
const CLOCK = /^(\d+):([0-5]?\d):([0-5]?\d)(?:[.,](\d+)|[:;](\d+)(?:\.(\d+))?)?$/;
const DEFAULT_FRAME_RATE = 30;

/** What reads a TTML time expression as seconds, by the rates on the root element. A bad one gives NaN. */
export function timeReader({ attributes }: MarkupElement): (expression: string) => number {
  const frameRate = Number(attributes.frameRate) || DEFAULT_FRAME_RATE;
  const [above, below] = (attributes.frameRateMultiplier ?? '').trim().split(/\s+/).map(Number);
  const multiplier = above / below || 1;
  const subFrameRate = Number(attributes.subFrameRate) || 1;
  const frameSeconds = 1 / (frameRate * multiplier);
  const tickRate = Number(attributes.tickRate) || (attributes.frameRate ? subFrameRate / frameSeconds : 1);
  const unitSeconds: Record<string, number> = { h: 3600, m: 60, s: 1, ms: 0.001, f: frameSeconds, t: 1 / tickRate };
  // A timecode's second is a whole number of frames, unless frames are dropped to keep it near the clock.
  const countsFrames = attributes.timeBase === 'smpte' && (attributes.dropMode ?? 'nonDrop') === 'nonDrop';

  return (expression) => {
    const offset = OFFSET.exec(expression.trim());
    if (offset) return Number(offset[1]) * unitSeconds[offset[2] ?? 's'];
    const [, hours, minutes, seconds, fraction = '0', frames = '0', subFrames = '0'] =
      CLOCK.exec(expression.trim()) ?? [];
    const whole = Number(hours) * 3600 + Number(minutes) * 60 + Number(`${seconds}.${fraction}`);
    return whole / (countsFrames ? multiplier : 1) + (Number(frames) + Number(subFrames) / subFrameRate) * frameSeconds;
  };
}
