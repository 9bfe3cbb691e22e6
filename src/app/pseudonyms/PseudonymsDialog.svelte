<!-- @component A project's names and their replacements. Each change is saved as it is typed. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { BLANK_REPLACEMENT, type Pseudonym } from '../../transcript/pseudonyms/match.ts';
  import { projects } from '../platform/workspace.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import Suggestions from './Suggestions.svelte';

  const BLANK: Pseudonym = { from: '', to: '' };
  /** Some browsers send what they check to a server. */
  const TEXT_FIELD = { dir: 'auto', spellcheck: false, autocomplete: 'off' } as const;

  const { projectId, onclose }: { projectId: string; onclose: () => void } = $props();
  const project = $derived(projects.find(projectId));
  const pseudonyms: readonly Pseudonym[] = $derived(project?.pseudonyms ?? []);
  let removed = $state.raw<Pseudonym[]>([]);

  function change(update: (list: readonly Pseudonym[]) => Pseudonym[]): void {
    projects
      .change(projectId, (old) => ({ ...old, pseudonyms: update(old.pseudonyms).map((one) => ({ ...one })) }))
      .catch(showError);
  }

  /** Typing in the blank row at the end adds it to the list. */
  function set(index: number, fields: Partial<Pseudonym>): void {
    change((list) => list.toSpliced(index, 1, { ...(list.at(index) ?? BLANK), ...fields }));
  }

  function add(pseudonym: Pseudonym): void {
    change((list) => [...list.filter(({ from }) => from !== pseudonym.from), pseudonym]);
  }

  function remove(pseudonym: Pseudonym): void {
    removed = [...removed, pseudonym];
    change((list) => list.filter(({ from, to }) => from !== pseudonym.from || to !== pseudonym.to));
  }

  function putBack(): void {
    add(removed[removed.length - 1]);
    removed = removed.slice(0, -1);
  }
</script>

<Dialog title="Pseudonyms for {project?.name ?? 'this project'}" wide {onclose}>
  <p class="hint">
    Replaced in every export and copy of this project: in the text, speakers, titles, notes and file names. Capitals and
    accents make no difference. List a first name, a surname and each misspelling too.
  </p>
  <div class="list">
    <span class="hint column" aria-hidden="true">Original</span>
    <span class="hint column last" aria-hidden="true">Replacement</span>
    {#each [...pseudonyms, BLANK] as pseudonym, index (index)}
      <input
        class="original"
        aria-label="Original {index + 1}"
        placeholder="Name, place or number"
        {...TEXT_FIELD}
        value={pseudonym.from}
        oninput={(event) => set(index, { from: event.currentTarget.value })}
      />
      <input
        aria-label="Replacement {index + 1}"
        placeholder={pseudonym === BLANK ? 'Replacement' : BLANK_REPLACEMENT}
        {...TEXT_FIELD}
        value={pseudonym.to}
        oninput={(event) => set(index, { to: event.currentTarget.value })}
      />
      {#if pseudonym !== BLANK}
        <button
          class="button quiet"
          aria-label="Only with a capital: {pseudonym.from}"
          title="Only with a capital, for a name such as Will"
          aria-pressed={pseudonym.matchCase ?? false}
          onclick={() => set(index, { matchCase: !pseudonym.matchCase })}
        >
          Aa
        </button>
        <button class="button quiet" aria-label="Remove {pseudonym.from}" onclick={() => remove(pseudonym)}>
          <X size={16} />
        </button>
      {/if}
    {/each}
  </div>
  {#if removed.length > 0}
    <p class="hint removed" role="status">
      Removed <bdi>{removed[removed.length - 1].from}</bdi>. <button class="link" onclick={putBack}>Undo</button>
    </p>
  {/if}
  <Suggestions {projectId} {pseudonyms} onadd={add} />
  {#snippet actions()}<button class="button primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>

<style>
  p {
    margin: 0 0 0.75rem;
  }

  .removed {
    margin: 0.5rem 0 0;
  }

  .list {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto auto;
    gap: 0.35rem;
  }

  .original {
    grid-column: 1;
  }

  .last {
    grid-column: 2 / -1;
  }

  .button.quiet[aria-pressed='true'] {
    background: var(--accent-wash);
    color: var(--accent);
  }

  @media (width < 34rem) {
    .list {
      grid-template-columns: minmax(0, 1fr) auto auto;
    }

    .column {
      display: none;
    }

    .original {
      grid-column: 1 / -1;
      margin-top: 0.6rem;

      + input {
        margin-inline-start: 1.5rem;
      }
    }
  }
</style>
