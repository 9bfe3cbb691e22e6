<!-- @component A recording's earlier versions: choose one to compare it with another, restore it or delete it. -->
<script lang="ts">
  import { toProblem, type Problem } from '../../problems/problem.ts';
  import type { Version } from '../../storage/library/schema.ts';
  import { compareVersions } from '../../transcript/compare/versions.ts';
  import type { Recording } from '../../workspace/recording.ts';
  import { SNAPSHOT_LIMITS } from '../../workspace/version-history.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { formatBytes, formatCount } from '../ui/quantities.ts';
  import { goTo, recordingLink } from '../ui/route.svelte.ts';
  import { showToast } from '../ui/toasts.svelte.ts';
  import DifferenceView from './DifferenceView.svelte';

  const { recording, onclose }: { recording: Recording; onclose: () => void } = $props();
  const group = $props.id();
  const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

  let chosenKey = $state<string>();
  /** Empty for the current text. */
  let otherKey = $state('');
  let isDeleting = $state(false);
  let problem = $state.raw<Problem>();

  const versions = $derived(recording.versions.toReversed());
  const chosen = $derived(versions.find(({ key }) => key === chosenKey) ?? versions.at(0));
  const others = $derived(versions.filter((version) => version !== chosen));
  const other = $derived(others.find(({ key }) => key === otherKey));
  const usedBytes = $derived(versions.reduce((sum, { bytes }) => sum + bytes, 0));

  const comparing = $derived.by(() => {
    if (!chosen) return undefined;
    const texts = [recording.loadVersion(chosen), other ? recording.loadVersion(other) : recording.transcript] as const;
    return Promise.all(texts).then(([first, second]) => compareVersions(first, second));
  });

  function choose({ key }: Version): void {
    [chosenKey, isDeleting, problem] = [key, false, undefined];
    if (otherKey === key) otherKey = '';
  }

  async function attempt(command: () => Promise<void> | void): Promise<void> {
    try {
      problem = undefined;
      await command();
    } catch (error) {
      problem = toProblem(error);
    }
  }

  async function restore(version: Version): Promise<void> {
    await recording.restoreVersion(version);
    showToast('The version was restored. The text that it replaced is in the version history.');
    onclose();
  }

  function remove(version: Version): void {
    isDeleting = false;
    recording.deleteVersion(version);
  }

  function show(seconds: number): void {
    goTo(recordingLink(recording.id, seconds));
    onclose();
  }
</script>

<Dialog title="Version history" wide {onclose}>
  {#if chosen}
    <div class="columns">
      <div role="radiogroup" aria-label="Versions">
        {#each versions as version (version.key)}
          <label class="version">
            <input type="radio" name={group} checked={version === chosen} onchange={() => choose(version)} />
            <span>{version.label}</span>
            <span class="hint">{times.format(version.createdAt)} · {formatCount(version.wordCount, 'word')}</span>
          </label>
        {/each}
      </div>
      <div class="comparison">
        <label class="field">
          Compare with
          <select bind:value={otherKey}>
            <option value="">The current text</option>
            {#each others as { key, label, createdAt } (key)}
              <option value={key}>{label}, {times.format(createdAt)}</option>
            {/each}
          </select>
        </label>
        {#await comparing then differences}
          {#if differences}
            <DifferenceView {differences} otherName={other ? 'the other version' : 'the current text'} onpick={show} />
          {/if}
        {:catch error}
          <ProblemNote problem={toProblem(error)} />
        {/await}
      </div>
    </div>
  {:else}
    <p>There are no earlier versions yet. The first is kept when a transcription ends, or at your first edit.</p>
  {/if}
  <p class="hint limit">
    Sotto keeps the first version, and one from before each bulk change: the latest {SNAPSHOT_LIMITS.count}, up to
    {formatBytes(SNAPSHOT_LIMITS.bytes)} for each recording.
    {#if chosen}These take about {formatBytes(usedBytes)}.{/if}
  </p>
  {#if problem}<ProblemNote {problem} />{/if}
  {#snippet actions()}
    {#if !chosen}
      <button class="button" onclick={onclose}>Done</button>
    {:else}
      <button
        class="button"
        class:danger={isDeleting}
        disabled={recording.readOnly}
        onclick={() => (isDeleting ? attempt(() => remove(chosen)) : (isDeleting = true))}
        onblur={() => (isDeleting = false)}
      >
        {isDeleting ? 'Delete it for good' : 'Delete this version…'}
      </button>
      <button class="button primary" disabled={recording.readOnly} onclick={() => attempt(() => restore(chosen))}>
        Restore this version
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 1rem 1.5rem;

    @media (width >= 44rem) {
      grid-template-columns: 17rem minmax(0, 1fr);
    }
  }

  .version {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 0.1rem 0.6rem;
    padding: 0.5rem 0.6rem;
    border-radius: var(--radius);
    cursor: pointer;

    &:has(:checked) {
      background: var(--accent-wash);
    }

    .hint {
      grid-column: 2;
      font-size: 0.8125rem;
    }
  }

  .comparison {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.6rem;
  }

  select {
    width: 100%;
  }

  p {
    margin: 0;
  }

  .limit {
    margin-block: 1rem 0.5rem;
  }
</style>
