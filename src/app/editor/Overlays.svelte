<!-- @component Whichever dialog or menu is open. Each is fetched when it is first wanted. -->
<script lang="ts">
  import { showError } from '../ui/toasts.svelte.ts';
  import type { EditorController } from './editor-controller.svelte.ts';

  const { editor }: { editor: EditorController } = $props();
  const { overlay, panelProps, closeOverlay: onclose } = $derived(editor);

  function fail(error: unknown): undefined {
    showError(error);
    onclose();
  }
</script>

{#if overlay?.is === 'export'}
  {#await import('../export/ExportDialog.svelte').catch(fail) then dialog}
    {#if dialog}<dialog.default {...panelProps} {onclose} />{/if}
  {/await}
{:else if overlay?.is === 'shortcuts'}
  {#await import('./ShortcutsDialog.svelte').catch(fail) then dialog}
    {#if dialog}<dialog.default {onclose} />{/if}
  {/await}
{:else if overlay?.is === 'transcribe-again'}
  {#await import('./TranscribeAgainDialog.svelte').catch(fail) then dialog}
    {#if dialog}<dialog.default {...panelProps} passage={overlay.passage} isGap={overlay.isGap} {onclose} />{/if}
  {/await}
{:else if overlay?.is === 'highlight'}
  {#await import('../highlights/HighlightDialog.svelte').catch(fail) then dialog}
    {#if dialog}<dialog.default {...panelProps} id={overlay.id} {onclose} />{/if}
  {/await}
{:else if overlay?.is === 'clip' && editor.recording.media}
  {@const { recording } = editor}
  {#await import('../export/ClipDialog.svelte').catch(fail) then dialog}
    {#if dialog}<dialog.default {recording} media={editor.recording.media} passage={overlay.passage} {onclose} />{/if}
  {/await}
{:else if overlay?.is === 'speaker-menu'}
  {#await import('../speakers/SpeakerMenu.svelte').catch(fail) then menu}
    {#if menu}<menu.default {...panelProps} passage={overlay.passage} place={overlay.place} {onclose} />{/if}
  {/await}
{/if}
