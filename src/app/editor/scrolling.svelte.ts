import { tick } from 'svelte';
import type { Span } from './text/rows.ts';
import type { TranscriptText } from './text/transcript-text.svelte.ts';

/** The page stays where it is for this long after the user has typed or scrolled. */
const QUIET_MS = 2500;
/** Scrolling within this long of Sotto's own is taken to be the same. */
const GLIDE_MS = 1000;
/** Kept free between a word and the bars, so that the lines around it can be read. */
const MARGIN_PX = 48;
/** How far down the free part of the window a word is put. */
const READING_LINE = 0.3;

/**
 * Brings words into view between the toolbar and the player. The spoken word is followed only while it is in view
 * and the user's hands are still, so scrolling away ends the following and scrolling back begins it again.
 */
export class Scrolling {
  topBarPx = $state(0);
  bottomBarPx = $state(0);
  /** The height of a panel that stands on the player, as in a narrow window. */
  panelPx = $state(0);
  /** The spoken word is out of view. */
  lost = $state(false);
  #busyUntilMs = 0;
  #glidingUntilMs = 0;
  #wasInView = false;

  constructor(private readonly text: TranscriptText) {}

  /** Call when the user types, scrolls or selects. */
  holdStill = (): void => {
    this.#busyUntilMs = performance.now() + QUIET_MS;
    this.#wasInView = false;
  };

  /** Call when the window scrolls. Dragging its scroll bar gives no other sign. */
  noteScroll = (): void => {
    if (performance.now() > this.#glidingUntilMs) this.holdStill();
  };

  /** Shows the spoken word, and follows it from there. */
  rejoin(span: Span): void {
    this.reveal(span);
    this.#busyUntilMs = 0;
    this.lost = false;
  }

  reveal(span: Span, behavior: ScrollBehavior = 'instant'): void {
    const box = this.text.rangeOf(span).getBoundingClientRect();
    if (this.#isInView(box, MARGIN_PX)) return;
    const line = this.readingLinePx;
    const glides = Math.abs(box.top - line) < innerHeight && !matchMedia('(prefers-reduced-motion)').matches;
    this.#glidingUntilMs = performance.now() + GLIDE_MS;
    scrollBy({ top: box.top - line, behavior: glides ? behavior : 'instant' });
  }

  /** Call with each word as it is spoken. */
  follow(span: Span): void {
    const inView = this.#isInView(this.text.rangeOf(span).getBoundingClientRect(), 0);
    const follows = (inView || this.#wasInView) && performance.now() > this.#busyUntilMs;
    if (follows) this.reveal(span, 'smooth');
    this.#wasInView = follows;
    this.lost = !inView && !follows;
  }

  /** Keeps the caret's words in view, if they were, when a panel comes over them. */
  makeRoomFor(panelPx: number): void {
    const { selection } = this.text.state;
    const isGrowing = panelPx > this.panelPx && this.text.view.dom.isConnected;
    const wasInView = isGrowing && this.#isInView(this.text.rangeOf(selection).getBoundingClientRect(), 0);
    this.panelPx = panelPx;
    if (wasInView) void tick().then(() => this.reveal(selection));
  }

  get readingLinePx(): number {
    return this.topBarPx + READING_LINE * (this.#bottomPx - this.topBarPx);
  }

  get #bottomPx(): number {
    const viewportBottom = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
    return Math.min(viewportBottom, innerHeight - this.bottomBarPx - this.panelPx);
  }

  #isInView({ top, bottom }: DOMRect, marginPx: number): boolean {
    return top >= this.topBarPx && bottom <= this.#bottomPx - marginPx;
  }
}
