import { expectParagraphs, paragraphs, transcriptFile } from '../support/editor.ts';
import { openTool } from '../support/exports.ts';
import { openTranscript } from '../support/library.ts';
import { expect, test } from '../support/test.ts';

test('the larger model hears a doubtful sentence again, and that is undone', async ({ page }) => {
  const { name, content } = transcriptFile(['Ada: quite ?wrong words stand right here', 'Ben: This stays.']);
  const byTiny = JSON.stringify({ ...JSON.parse(content), model: 'tiny' });
  await openTranscript(page, { name, content: byTiny }, 'speech/sentence.opus');
  const panel = await openTool(page, 'Improve with the larger model');
  await panel.getByRole('button', { name: 'Hear them again' }).click();
  await expect(panel.getByText('1 sentence heard again, and 1 changed.')).toBeVisible();
  await expect(paragraphs(page)).toHaveText([/rather cold.*selfish/i, 'This stays.']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectParagraphs(page, ['quite wrong words stand right here', 'This stays.']);
});
