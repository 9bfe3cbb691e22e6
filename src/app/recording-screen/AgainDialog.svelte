<script lang="ts">
  import { transcribeAgain } from '../jobs/job-actions.ts';
  import JobFields from '../settings/JobFields.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import type { Recording } from '../../workspace/recording.ts';

  const { recording, onclose }: { recording: Recording; onclose: () => void } = $props();
  let changes = $state.raw({});
  const options = $derived({ ...recording.options, ...changes });

  function start(): void {
    transcribeAgain(recording, options).catch(showError);
    onclose();
  }
</script>

<Dialog title="Transcribe again" wide {onclose}>
  {#if recording.transcript.segments.length > 0}
    <p class="hint">This transcript stays as it is. The new one is added to the library beside it.</p>
  {/if}
  <JobFields {options} onchange={(more) => (changes = { ...changes, ...more })} />
  {#snippet actions()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={start}>Transcribe</button>
  {/snippet}
</Dialog>

<style>
  p {
    margin: 0 0 1rem;
  }
</style>
