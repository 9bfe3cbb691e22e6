import type { Page } from '@playwright/test';
import { exportedText } from './exports.ts';
import { openTranscript, type Upload } from './library.ts';
import { expect } from './test.ts';

/**
 * Transcript JSON with a segment for each `Speaker: text` or plain line. Each word takes a second, `_` is a second
 * of silence, and a word that begins with `?` has low confidence.
 */
export function transcriptFile(lines: string[], language = 'en'): Upload {
  let seconds = 0;
  const segments = lines.map((line, id) => {
    const [, speaker, text] = /^(?:([^:]+): )?(.*)$/.exec(line)!;
    const words = text
      .split(' ')
      .map((word) => ({
        word: word.replace(/^\?/, ''),
        start: seconds,
        end: ++seconds,
        probability: word[0] === '?' ? 0.2 : 0.9,
      }))
      .filter(({ word }) => word !== '_');
    return {
      id,
      speaker,
      words,
      start: words[0].start,
      end: words.at(-1)!.end,
      text: words.map(({ word }) => word).join(' '),
    };
  });
  return { name: 'talk.json', content: JSON.stringify({ version: 1, language, duration: seconds, segments }) };
}

export const textBox = (page: Page) => page.getByRole('textbox', { name: 'Transcript' });
export const paragraphs = (page: Page) => textBox(page).locator('p');

export async function openEditor(page: Page, lines: string[], media?: Upload) {
  await openTranscript(page, transcriptFile(lines), media);
  await expect(paragraphs(page).first()).toBeVisible();
}

/** The exact text of each paragraph, once it is as expected. */
export async function expectParagraphs(page: Page, texts: string[]) {
  await expect.poll(() => paragraphs(page).allTextContents()).toEqual(texts);
}

function rangeOf(page: Page, marked: string) {
  return textBox(page).evaluateHandle((box, marked) => {
    const places: [Node, number][] = [];
    let text = '';
    for (const paragraph of box.querySelectorAll('p')) {
      const walker = document.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT);
      for (let node; (node = walker.nextNode() as Text); text += node.data) {
        for (let offset = 0; offset < node.length; offset++) places.push([node, offset]);
      }
      places.push([paragraph, paragraph.childNodes.length]);
      text += '\n';
    }
    const start = text.indexOf(marked.replace(/[[\]]/g, ''));
    if (start < 0) throw new Error(`The text does not hold ${marked}: ${text}`);
    const range = new Range();
    range.setStart(...places[start + marked.indexOf('[')]);
    range.setEnd(...places[start + marked.indexOf(']') - 1]);
    return range;
  }, marked);
}

/** Selects what stands in square brackets: `the [cat] sat`, or `the cat[] sat` for a caret. */
export async function select(page: Page, marked: string) {
  await textBox(page).focus();
  // For a moment after it gets the focus, ProseMirror puts its own selection back.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 30)));
  await (
    await rangeOf(page, marked)
  ).evaluate(({ startContainer, startOffset, endContainer, endOffset }) => {
    getSelection()!.setBaseAndExtent(startContainer, startOffset, endContainer, endOffset);
    document.dispatchEvent(new Event('selectionchange'));
  });
}

export async function clickWord(page: Page, word: string) {
  const box = await (await rangeOf(page, `[${word}]`)).evaluate((range) => range.getBoundingClientRect().toJSON());
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
}

export const selectedText = (page: Page) => page.evaluate(() => String(getSelection()));
export const spokenWord = (page: Page) => page.evaluate(() => [...(CSS.highlights.get('spoken') ?? [])].join());

/** The words of the JSON export, as `text start-end`. */
export async function exportedWords(page: Page): Promise<string[]> {
  const { segments } = JSON.parse(await exportedText(page, 'json'));
  return segments.flatMap(({ words }) => words.map(({ word, start, end }) => `${word} ${start}-${end}`));
}
