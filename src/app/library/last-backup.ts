import * as v from 'valibot';
import { preference } from '../ui/preference.svelte.ts';

/** When this browser last made a backup, in milliseconds since 1970. 0 if it never has. */
export const lastBackup = preference('last-backup', v.number(), 0);

export function noteBackup(): void {
  lastBackup.value = Date.now();
}
