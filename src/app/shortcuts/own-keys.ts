import * as v from 'valibot';
import { preference } from '../ui/preference.svelte.ts';

/** The key combination that the user has given to a command, by the command's name. */
export const ownKeys = preference<Partial<Record<string, string>>>('keys', v.record(v.string(), v.string()), {});
