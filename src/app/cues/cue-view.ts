/** The subtitles view, which is fetched when it is first wanted. */
export { CueEditor } from './cue-editor.svelte.ts';
export { default as CueDock } from './CueDock.svelte';
export { default as CueList } from './CueList.svelte';
