import type { Display } from './delays.ts';

export interface WatchedPage {
  /** How much the fake microphone has played. It slips behind the wall clock whenever that device misses a turn. */
  playedSeconds(): number;
  reportDisplay(display: Display): void;
}

type CountingTrack = MediaStreamTrack & { stats: { totalFramesDuration: number } };

/** Runs in the page before the app, and reports each change of the captions. It is sent as text, so it stands alone. */
export function watchCaptions(): void {
  const page = window as unknown as WatchedPage;
  let track: CountingTrack | undefined;
  const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (wishes) => {
    const stream = await getUserMedia(wishes);
    track = stream.getAudioTracks()[0] as CountingTrack;
    return stream;
  };

  let reading = { playedMs: 0, atMs: 0 };
  page.playedSeconds = () => {
    if (track?.readyState === 'live') reading = { playedMs: track.stats.totalFramesDuration, atMs: performance.now() };
    return (reading.playedMs + performance.now() - reading.atMs) / 1000;
  };

  const seen = new WeakSet<Element>();
  let lastTentative = '';
  new MutationObserver((changes) => {
    const log = document.querySelector('[role=log]');
    if (!log || !changes.some(({ target }) => log.contains(target))) return;
    const phrases = [...log.querySelectorAll('span:not([aria-hidden])')].filter((span) => !seen.has(span));
    const [newlyCommitted, tentative] = [phrases, [...log.querySelectorAll('span[aria-hidden]')]].map((spans) =>
      spans.map((span) => span.textContent).join(''),
    );
    if (!newlyCommitted && tentative === lastTentative) return;
    for (const phrase of phrases) seen.add(phrase);
    lastTentative = tentative;
    page.reportDisplay({ seconds: page.playedSeconds(), newlyCommitted, tentative });
  }).observe(document, { subtree: true, childList: true, characterData: true });
}
