// Runs in the page, before the app. It offers the tests a user's actions as `user`, and runs what they send it.
(() => {
  const errors = [];
  addEventListener('error', ({ message }) => message && !message.startsWith('ResizeObserver') && errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));

  const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const isShown = (element) => element.getClientRects().length > 0;

  /** What `look` gives, once that is anything. */
  async function until(look) {
    for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(100)) {
      const found = await look();
      if (found) return found;
      if (document.body.innerText.includes('Something unexpected')) break;
    }
    throw new Error(`Gave up waiting for ${look}. The page says: ${document.body.innerText}\n${errors.join('\n')}`);
  }

  function inDatabase(name, use) {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.result.createObjectStore('entries');
      opening.onsuccess = () => {
        const transaction = opening.result.transaction('entries', 'readwrite');
        const request = use(transaction.objectStore('entries'));
        transaction.oncomplete = () => (opening.result.close(), resolve(request.result));
        transaction.onabort = () => reject(transaction.error);
      };
    });
  }

  // A real download would wait for the browser's own dialog.
  const downloads = [];
  const { click } = HTMLAnchorElement.prototype;
  HTMLAnchorElement.prototype.click = function () {
    if (this.download) downloads.push(fetch(this.href).then((response) => response.blob()));
    else click.call(this);
  };

  const user = (window.user = {
    errors,
    until,
    inDatabase,
    sees: (pattern) => until(() => pattern.test(document.body.innerText)),
    find: (selector) => until(() => [...document.querySelectorAll(selector)].find(isShown)),
    async press(name) {
      const isNamed = (element) => (element.getAttribute('aria-label') ?? element.textContent.trim()) === name;
      const controls = () => [...document.querySelectorAll('button:enabled, a, summary, [role=menuitem], [role=tab]')];
      (await until(() => controls().find((element) => isNamed(element) && isShown(element)))).click();
    },
    async download(name) {
      await user.press(name);
      return until(() => downloads.shift());
    },
    fixture: async (path) => (await fetch(`/agent/fixture/${path}`)).blob(),
    /** After a restart, a kept blob is a file on disk. WebKit slices those otherwise than blobs in memory. */
    keep: (name, blob) => inDatabase('files', (store) => store.put(blob, name)),
    kept: (name) => inDatabase('files', (store) => store.get(name)),
    async choose(blob, name) {
      location.hash = '#/';
      const input = await user.find('input[type=file]');
      const transfer = new DataTransfer();
      transfer.items.add(new File([blob], name));
      input.files = transfer.files;
      input.dispatchEvent(new Event('change', { bubbles: true }));
    },
    /** Gives the page a microphone that repeats a recording. */
    speak(blob) {
      const getUserMedia = async () => {
        const context = new AudioContext();
        const buffer = await context.decodeAudioData(await blob.arrayBuffer());
        const voice = new AudioBufferSourceNode(context, { buffer, loop: true });
        const { stream } = voice.connect(context.createMediaStreamDestination());
        voice.start();
        void context.resume();
        return stream;
      };
      const devices = Object.assign(new EventTarget(), { getUserMedia, enumerateDevices: async () => [] });
      Object.defineProperty(navigator, 'mediaDevices', { value: devices });
    },
    async hash(blob) {
      const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await blob.arrayBuffer()));
      return [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
    },
  });

  /** A connection that was kept alive may be closed just as it is used again. */
  const persistently = (request) => request().catch(() => sleep(200).then(() => persistently(request)));

  // The page's policy forbids `eval`, so each call comes as a module.
  async function serve() {
    for (;;) {
      const { default: call } = await persistently(() => import(`/agent/next?${crypto.randomUUID()}`));
      const outcome = await call(user).then(
        (value) => ({ value }),
        (error) => ({ error: `${error}` }),
      );
      await persistently(() => fetch('/agent/outcome', { method: 'POST', body: JSON.stringify(outcome) }));
    }
  }
  addEventListener('load', () => setTimeout(serve));
})();
