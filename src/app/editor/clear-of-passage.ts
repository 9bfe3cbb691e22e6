const MARGIN_PX = 8;
/** Above a passage stands its speaker's name. */
const LABEL_PX = 28;

/**
 * Puts a menu about a passage where it leaves the passage in view: in the margin, below it or above it. Failing all
 * three, the menu goes to the foot of the window, and the passage scrolls to the top.
 */
export function placeClearOfPassage(menu: HTMLElement, passage: DOMRect, column: DOMRect, topBarPx: number): void {
  menu.style.maxHeight = `${Math.max(innerHeight / 2, 160)}px`;
  const { offsetWidth: width, offsetHeight: height } = menu;
  const lowest = innerHeight - height - MARGIN_PX;
  const passageTop = passage.top - LABEL_PX;
  const marginLeft = column.left - width - 2 * MARGIN_PX;
  const isInMargin = marginLeft >= MARGIN_PX;
  const fitting = [passage.bottom + MARGIN_PX, passageTop - height].find((top) => top >= MARGIN_PX && top <= lowest);
  const top = isInMargin ? Math.max(MARGIN_PX, Math.min(passageTop, lowest)) : (fitting ?? lowest);
  if (!isInMargin && fitting === undefined) scrollBy({ top: passageTop - topBarPx, behavior: 'instant' });
  menu.style.left = `${isInMargin ? marginLeft : column.left}px`;
  menu.style.top = `${top}px`;
}
