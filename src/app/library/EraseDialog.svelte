<script lang="ts">
  import { toProblem, type Problem } from '../../problems/problem.ts';
  import { eraseSiteData } from '../../storage/library/erase.ts';
  import { startAfresh } from '../platform/page-life.ts';
  import { workspace } from '../platform/workspace.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';

  const { onclose }: { onclose: () => void } = $props();
  let erasing = $state(false);
  let problem = $state.raw<Problem>();

  async function erase(): Promise<void> {
    erasing = true;
    try {
      await workspace.erase(eraseSiteData);
      startAfresh();
    } catch (error) {
      problem = toProblem(error);
      erasing = false;
    }
  }
</script>

<Dialog title="Erase everything?" {onclose}>
  <p>
    This removes every recording, transcript, remembered voice, setting and downloaded model from this browser. It
    cannot be undone. Your original files, exports and backups are not touched.
  </p>
  {#if problem}<ProblemNote {problem} />{/if}
  {#snippet actions()}
    <button class="button" onclick={onclose}>Keep my library</button>
    <button class="button danger" disabled={erasing} onclick={erase}>Erase everything</button>
  {/snippet}
</Dialog>

<style>
  p {
    margin: 0 0 0.5rem;
  }
</style>
