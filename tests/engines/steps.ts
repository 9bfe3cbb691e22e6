/** Steps that run in the page: each is sent there as text, so it can use only its arguments. */

export function useTinyModel() {
  const stored = JSON.stringify({ version: 1, value: { model: 'tiny', language: 'en', speakers: 'auto' } });
  localStorage.setItem('sotto.settings', stored);
  dispatchEvent(new StorageEvent('storage', { key: 'sotto.settings' }));
}

export async function finishedText(user) {
  await user.sees(/ model · Processor/);
  return (await user.find('[aria-label=Transcript]')).innerText;
}

export async function typeAtEnd(user, text) {
  const editor = await user.find('[role=textbox][aria-label=Transcript]');
  editor.focus();
  const paragraph = [...editor.querySelectorAll('p')].at(-1);
  const walker = document.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT);
  const last = walker.lastChild();
  getSelection().collapse(last, last.length);
  await new Promise((resolve) => setTimeout(resolve, 300));
  document.execCommand('insertText', false, text);
  const stored = async () => JSON.stringify(await user.inDatabase('sotto-library', (store) => store.getAll()));
  await user.until(async () => (await stored()).includes(text.split(' ').at(-1)));
}

/** Plays from the middle, and gives the hash of what the player holds. */
export async function play(user) {
  const player = await user.until(() => [...document.querySelectorAll('video, audio')].find((one) => one.duration > 0));
  const middle = (player.currentTime = player.duration / 2);
  await user.press('Play');
  await user.until(() => player.currentTime > middle + 0.3);
  player.pause();
  return user.hash(await (await fetch(player.src)).blob());
}

export async function exportAll(user, extensions) {
  const texts = {};
  const format = await user.find('select[aria-label=Format]');
  for (const extension of extensions) {
    format.value = extension;
    format.dispatchEvent(new Event('change', { bubbles: true }));
    texts[extension] = await (await user.download(`Download .${extension}`)).text();
  }
  return texts;
}

export async function storedMediaBytes(user) {
  const parts = await user.inDatabase('sotto-media', (store) => store.getAll());
  return parts.reduce((sum, part) => sum + part.size, 0);
}

export async function openFromLibrary(user, title) {
  location.hash = '#/';
  await user.press(title);
  await user.find('[aria-label=Transcript]');
}

export async function captionLive(user) {
  user.speak(await user.fixture('speech/sentence.wav'));
  location.hash = '#/';
  await user.press('Live captions');
  await user.until(() => /rather/.test(document.querySelector('[role=log]')?.textContent));
}

export async function stopLive(user) {
  await user.press('Stop and save');
  await user.press('Open the recording');
  return user.until(() => document.querySelector('[aria-label=Transcript]')?.innerText.trim());
}

/** On a made-up word, since the model may be sure of all the real ones. */
export async function lowConfidenceMark(user) {
  const editor = await user.find('[role=textbox][aria-label=Transcript]');
  const copy = Object.assign(editor.cloneNode(), { innerHTML: '<p><span class="low-confidence">word</span></p>' });
  editor.after(copy);
  const { textDecorationLine } = getComputedStyle(copy.querySelector('span'));
  copy.remove();
  return textDecorationLine;
}
