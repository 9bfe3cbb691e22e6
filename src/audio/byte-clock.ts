/** An untimed format's packets come with their place in the file instead of a time. */
import { endOfTags } from './mp3-joins.ts';

/** Counts the packets' samples, and adds what unreadable bytes would have lasted at the bit rate so far. */
export class ByteClock {
  private readonly largestFrameBytes: number;
  private previous: { position: number; lengthSamples: number } | undefined;
  private readonly read = { bytes: 0, samples: 0 };
  private startSample = 0;
  /** The end of the last tags that lay between two joined files. */
  private joinEnd = -Infinity;

  constructor(
    private readonly file: Blob,
    private readonly format: string,
    channels: number,
  ) {
    this.largestFrameBytes = { mp3: 2048, aac: 1024 * channels }[format] ?? 8192;
  }

  /** Whether the last packet stands at a join, where an error is no damage. */
  async isAtJoin(): Promise<boolean> {
    if (!this.previous || !['mp3', 'aac'].includes(this.format)) return false;
    const { position } = this.previous;
    if (position >= this.joinEnd) this.joinEnd = (await endOfTags(this.file, position)) ?? this.joinEnd;
    return position < this.joinEnd + this.largestFrameBytes;
  }

  /** When the packet starts. A picture in a tag can look like frames, and those have no time. */
  async place(position: number, lengthSamples: number): Promise<number | undefined> {
    const { previous, read, largestFrameBytes } = this;
    if (previous) {
      const bytes = position - previous.position;
      const isLost = bytes > largestFrameBytes && read.bytes > 0 && !(await this.isAtJoin());
      if (position < this.joinEnd - largestFrameBytes) return undefined;
      this.startSample += isLost ? Math.round((bytes * read.samples) / read.bytes) : previous.lengthSamples;
      if (bytes <= largestFrameBytes) {
        read.bytes += bytes;
        read.samples += previous.lengthSamples;
      }
    }
    this.previous = { position, lengthSamples };
    return this.startSample;
  }
}
