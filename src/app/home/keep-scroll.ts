let keptPx = 0;

/** Puts the first screen back where it was left. Search results arrive late, so it waits for the page to grow. */
export function keepScroll(page: HTMLElement): () => void {
  const wantedPx = keptPx;
  const shown = new AbortController();
  const { signal } = shown;
  const growth = new ResizeObserver(() => {
    scrollTo(0, wantedPx);
    if (scrollY >= wantedPx - 1) growth.disconnect();
  });
  if (wantedPx > 0) growth.observe(page);
  for (const type of ['wheel', 'pointerdown', 'keydown']) addEventListener(type, () => growth.disconnect(), { signal });
  // The browser may scroll for the next screen before this one is gone.
  const keep = (): unknown => location.hash.length > '#/'.length || (keptPx = scrollY);
  for (const type of ['scroll', 'click']) addEventListener(type, keep, { signal });
  return () => {
    shown.abort();
    growth.disconnect();
  };
}
