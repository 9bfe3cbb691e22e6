<!-- @component Exports several transcripts as one zip. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { toProblem, type Problem } from '../../problems/problem.ts';
  import { FORMATS, hasTimesByDefault } from '../../transcript/formats/formats.ts';
  import { recordings } from '../platform/workspace.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { formatCount } from '../ui/quantities.ts';
  import { saveFile } from '../ui/save-file.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import ExportSwitches from './ExportSwitches.svelte';
  import { outgoing } from './outgoing.ts';
  import { zipExports, type TitledTranscript } from './zip-exports.ts';

  const { ids, onclose }: { ids: readonly string[]; onclose: () => void } = $props();
  const count = $derived(ids.length);
  let extensions = $state([exportSettings.format.extension]);
  let done = $state<number>();
  let problem = $state<Problem>();
  const offered = $derived(FORMATS.flatMap((format) => (extensions.includes(format.extension) ? format.options : [])));
  /** One set of switches serves all the formats, so they all take this one's defaults. */
  const leading = $derived(extensions.find(hasTimesByDefault) ?? 'txt');

  let closed = false;
  onDestroy(() => (closed = true));

  async function* counted(): AsyncGenerator<TitledTranscript> {
    for (const id of ids) {
      if (closed) return;
      yield outgoing(await recordings.read(id));
      done = (done ?? 0) + 1;
    }
  }

  async function save(): Promise<void> {
    [done, problem] = [0, undefined];
    try {
      const zip = await zipExports(counted(), [...extensions], (...item) => ({
        ...exportSettings.exportOptions(...item, leading),
        translation: undefined,
      }));
      if (closed) return;
      saveFile(zip, 'Transcripts.zip');
      onclose();
    } catch (error) {
      [done, problem] = [undefined, toProblem(error)];
    }
  }
</script>

<Dialog title="Export {formatCount(count, 'transcript')}" {onclose}>
  <div class="content">
    <div class="formats" role="group" aria-label="Formats">
      {#each FORMATS as { extension, name } (extension)}
        <label>
          <input type="checkbox" value={extension} bind:group={extensions} />
          {name} <span class="hint">.{extension}</span>
        </label>
      {/each}
    </div>
    <ExportSwitches {offered} extension={leading} />
    <ExportSwitches {offered} extension={leading} group="For analysis" />
    {#if done !== undefined}<ProgressBar label="Exporting" fraction={done / count} />{/if}
    {#if problem}<ProblemNote {problem} />{/if}
  </div>
  {#snippet actions()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" disabled={extensions.length === 0 || done !== undefined} onclick={save}>
      Download zip
    </button>
  {/snippet}
</Dialog>

<style>
  .content {
    display: grid;
    gap: 0.5rem;
  }

  .formats {
    padding-bottom: 0.5rem;
    border-bottom: 1px solid var(--line);
    font-size: 0.9375rem;
  }

  label {
    display: flex;
    align-items: center;
    gap: 0.35rem;
    min-height: 2rem;
  }
</style>
