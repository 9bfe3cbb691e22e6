/** Automatic captions roll: each cue shows the last lines of the one before once more. */
import { lineText, type TimedBlock } from './timed-text.ts';

/** Between two lines, YouTube has a cue this brief that only repeats the first. */
const BRIDGE_SECONDS = 0.05;
const MOST_ROLLED_LINES = 3;

const isBridge = (block: TimedBlock): boolean => block.endSeconds - block.startSeconds <= BRIDGE_SECONDS;
const filledLines = (block: TimedBlock): TimedBlock['lines'] => block.lines.filter(lineText);

/** How many of a cue's first lines were the last of the cue before. */
function rolledCount(before: TimedBlock | undefined, block: TimedBlock): number {
  if (!before) return 0;
  const [shown, lines] = [before, block].map((one) => filledLines(one).map(lineText));
  // A line on its own after a bridge is new, even if it says the same again.
  const most = Math.min(MOST_ROLLED_LINES, shown.length, lines.length - (isBridge(before) && !isBridge(block) ? 1 : 0));
  for (let count = most; count > 0; count--) {
    if (shown.slice(-count).every((line, index) => line === lines[index])) return count;
  }
  return 0;
}

/** Gives nothing for ordinary subtitles, in which a line that is said twice stays twice. */
export function withoutRolledLines(blocks: readonly TimedBlock[]): TimedBlock[] | undefined {
  const counts = blocks.map((block, index) => rolledCount(blocks[index - 1], block));
  const signs = blocks.filter((block, index) => {
    return counts[index] > 0 && (isBridge(block) || counts[index] < filledLines(block).length);
  });
  const hasInnerTimes = blocks.some(({ lines }) => lines.flat().some(({ seconds }) => seconds !== undefined));
  const least = signs.some(isBridge) || hasInnerTimes ? 1 : 2;
  if (signs.length < Math.max(least, blocks.length / 3)) return undefined;
  // Their position only serves the rolling.
  return blocks.map((block, index) => ({
    ...block,
    position: undefined,
    lines: filledLines(block).slice(counts[index]),
  }));
}
