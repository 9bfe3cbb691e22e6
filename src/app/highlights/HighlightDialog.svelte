<!-- @component A highlight's tags and note. They are saved as they are typed, and undone as one step. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { changeHighlight, countTags, parseTags, removeHighlight, tagKey } from '../../transcript/highlights.ts';
  import type { Highlight } from '../../transcript/model.ts';
  import { quotesOf, wordingOf, WORDS_DELETED } from '../../transcript/quotes.ts';
  import { library } from '../platform/workspace.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import Dialog from '../ui/Dialog.svelte';
  import TagChips from './TagChips.svelte';

  const { recording, edit, id, onclose }: Omit<PanelProps, 'playFrom'> & { id: string; onclose: () => void } = $props();
  const quote = untrack(() => quotesOf(recording.transcript).find((one) => one.id === id));
  const usedTags = countTags(library.items.flatMap(({ transcript }) => transcript.highlights ?? []));
  const formId = $props.id();
  let tagText = $state(quote?.tags.join(', ') ?? '');
  let continues = false;

  function change(fields: Partial<Highlight>): void {
    edit((transcript) => changeHighlight(transcript, id, fields), { continues });
    continues = true;
  }

  function setTags(text: string): void {
    tagText = text;
    change({ tags: parseTags(text) });
  }

  const isOn = (tag: string): boolean => parseTags(tagText).map(tagKey).includes(tagKey(tag));

  function toggle(tag: string): void {
    const others = parseTags(tagText).filter((own) => tagKey(own) !== tagKey(tag));
    setTags((isOn(tag) ? others : [...others, tag]).join(', '));
  }

  function remove(): void {
    edit((transcript) => removeHighlight(transcript, id), { snapshot: false });
    onclose();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onclose();
  }
</script>

<Dialog title="Highlight" {onclose}>
  <form id={formId} {onsubmit}>
    <p dir="auto">{(quote && wordingOf(quote)) || WORDS_DELETED}</p>
    <label class="field">
      Tags
      <input
        dir="auto"
        spellcheck="false"
        autocomplete="off"
        placeholder="With commas between them"
        readonly={recording.readOnly}
        bind:value={() => tagText, setTags}
      />
    </label>
    {#if !recording.readOnly}
      <TagChips label="Tags in use" tags={usedTags.map(({ tag }) => ({ tag }))} {isOn} ontoggle={toggle} />
    {/if}
    <label class="field">
      Note
      <textarea
        rows="4"
        dir="auto"
        spellcheck="false"
        readonly={recording.readOnly}
        value={quote?.note}
        oninput={(event) => change({ note: event.currentTarget.value })}></textarea>
    </label>
  </form>
  {#snippet actions()}
    <button class="button danger" disabled={recording.readOnly} onclick={remove}>Remove highlight</button>
    <button class="button primary" form={formId}>Done</button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    gap: 0.75rem;
  }

  p {
    display: -webkit-box;
    margin: 0;
    padding-inline-start: 0.75rem;
    overflow: hidden;
    border-inline-start: 3px solid var(--highlight-line);
    font-family: var(--font-text);
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 5;
    line-clamp: 5;
  }
</style>
