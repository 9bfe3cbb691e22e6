import { mount, unmount } from 'svelte';
import type { Attempt } from '../../workers/encryption/encryption.page.ts';
import PassphraseDialog from './PassphraseDialog.svelte';

const AGE_MARK = 'age-encryption.org/';

/** A file that has only the name is a damaged one, and one that has only the mark was renamed. */
export async function isEncrypted(file: File): Promise<boolean> {
  return /\.age$/i.test(file.name) || (await file.slice(0, AGE_MARK.length).text()) === AGE_MARK;
}

/** Asks for the passphrase of a file, or for a new one, until `use` succeeds. Gives nothing if the user cancels. */
export function withPassphrase<Result>(
  use: (attempt: Attempt) => Promise<Result>,
  fileName?: string,
): Promise<Result | undefined> {
  return new Promise((resolve) => {
    let result: Result | undefined;
    const dialog = mount(PassphraseDialog, {
      target: document.body,
      props: {
        fileName,
        use: async (attempt) => void (result = await use(attempt)),
        onclose() {
          void unmount(dialog);
          resolve(result);
        },
      },
    });
  });
}
