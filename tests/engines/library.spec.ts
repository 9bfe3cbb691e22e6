import { expect } from '../support/test.ts';
import { test } from './test.ts';

const SUBTITLES = '1\n00:00:01,000 --> 00:00:04,000\nThat was the winter when we could not make the rent at all.\n';

async function fill(user, selector, value) {
  await user.find(selector);
  for (const input of document.querySelectorAll(selector)) {
    Object.assign(input, { value }).dispatchEvent(new Event('input', { bubbles: true }));
  }
}

test('an encrypted backup is made and restored, and searched by meaning', async ({ visit }) => {
  const { run } = visit;
  await visit.open();
  await run(async (user, text) => {
    await user.choose(new Blob([text]), 'talk.srt');
    await user.find('[aria-label=Transcript]');
    location.hash = '#/';
    await user.press('Library actions');
    await user.press('Back up with a passphrase…');
  }, SUBTITLES);
  await run(fill, 'input[type=password]', 'several unrelated words');
  await run(async (user) => {
    await user.keep('backup', new Blob([await (await user.download('Back up')).arrayBuffer()]));
    await user.inDatabase('sotto-library', (store) => store.clear());
  });

  await visit.open();
  await run(async (user) => user.choose(await user.kept('backup'), 'backup.tar.age'));
  await run(fill, 'input[type=password]', 'several unrelated words');
  await run((user) => user.press('Restore').then(() => user.sees(/Restored 1 recording/)));

  await run(fill, 'input[type=search]', 'worried about money');
  await run(async (user) => {
    (await user.find('input[value=meaning]')).click();
    (await user.find('.offer button.primary')).click();
    await user.sees(/closest passages[^]*make the rent/);
  });
  await visit.look('meaning');
  expect(await run((user) => user.errors)).toEqual([]);
});
