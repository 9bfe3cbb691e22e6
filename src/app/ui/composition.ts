/** Phone keyboards go on composing for as long as the caret rests in a word. */
const LONGEST_WAIT_MS = 30_000;

let composition: PromiseWithResolvers<void> | undefined;

addEventListener('compositionstart', () => (composition ??= Promise.withResolvers()));
for (const type of ['compositionend', 'focusout', 'hashchange']) {
  addEventListener(type, () => {
    // The editor reads what was composed just after the event.
    if (composition) setTimeout(composition.resolve);
    composition = undefined;
  });
}

/** Wait for this before regrouping paragraphs unasked: an input method loses its word if that moves to another one. */
export async function compositionEnded(): Promise<void> {
  const timeUp = new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS));
  await Promise.race([composition?.promise, timeUp]);
}
