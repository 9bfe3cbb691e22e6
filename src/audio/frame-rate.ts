import { BlobSource, Input, MATROSKA, MP4, QTFF, WEBM } from 'mediabunny';

const USUAL_RATES = [24_000 / 1001, 24, 25, 30_000 / 1001, 30, 48, 50, 60_000 / 1001, 60];
/** Enough to tell 23.976 from 24 where times are whole milliseconds. */
const SAMPLED_FRAMES = 500;
const TOLERANCE = 0.005;

/** A video's frames a second, if it keeps to a usual rate in a container that can be read without ffmpeg. */
export async function frameRateOf(file: Blob): Promise<number | undefined> {
  const input = new Input({ source: new BlobSource(file), formats: [MP4, QTFF, MATROSKA, WEBM] });
  try {
    const track = await input.getPrimaryVideoTrack();
    const measured = (await track?.computePacketStats(SAMPLED_FRAMES))?.averagePacketRate ?? 0;
    const [nearest] = USUAL_RATES.toSorted((a, b) => Math.abs(a - measured) - Math.abs(b - measured));
    return Math.abs(nearest / measured - 1) < TOLERANCE ? nearest : undefined;
  } catch {
    return undefined;
  } finally {
    input.dispose();
  }
}
