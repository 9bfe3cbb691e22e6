<!-- @component The captions, following their newest line. Screen readers are given only what is committed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Captions } from './captions.svelte.ts';
  import { captionColours, captionSizeRem } from './preferences.ts';

  /** `children` stand in for the captions until there are some. */
  const { captions, children }: { captions: Captions; children?: Snippet } = $props();
  const { paragraphs } = $derived(captions);

  let text: HTMLElement;
  let held: { paragraph: HTMLElement; layout: string } | undefined;

  // The last paragraph may grow but not shrink, or the text would bounce whenever the tentative words lose a line.
  $effect(() => {
    const paragraph = paragraphs.length > 0 ? (text.lastElementChild as HTMLElement) : undefined;
    const layout = `${text.clientWidth} ${captionSizeRem.value}`;
    if (held && (held.paragraph !== paragraph || held.layout !== layout)) held.paragraph.style.minHeight = '';
    if (paragraph) paragraph.style.minHeight = `${paragraph.getBoundingClientRect().height}px`;
    held = paragraph && { paragraph, layout };
  });
</script>

{#snippet tail(words: string)}
  <span aria-hidden="true">{words.startsWith(' ') ? ' ' : ''}<u>{words.trimStart()}</u></span>
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so a keyboard must reach it) -->
<section class="captions" data-colours={captionColours.value} aria-label="Captions" tabindex="0">
  <div bind:this={text} role="log" lang={captions.language || undefined} style:font-size="{captionSizeRem.value}rem">
    {#each paragraphs as { number, phrases, tentative } (number)}
      <p dir="auto">
        {#each phrases as phrase, index (index)}<span>{phrase}</span>{/each}{@render tail(tentative)}
      </p>
    {/each}
  </div>
  {#if paragraphs.length === 0 && children}<div class="waiting">{@render children()}</div>{/if}
</section>

<style>
  .captions {
    --caption-background: var(--surface);
    --caption-text: var(--text);

    /* A reversed column stays scrolled to its end by itself, and stays put once the reader scrolls back. */
    display: flex;
    flex: 1;
    flex-direction: column-reverse;
    min-height: 4rem;
    padding: var(--caption-padding, clamp(0.9rem, 3vw, 2rem));
    overflow-y: auto;
    outline-offset: -2px;
    background: var(--caption-background);
    color: var(--caption-text);
    scrollbar-gutter: stable;

    &[data-colours='white-on-black'] {
      --caption-background: #000;
      --caption-text: #fff;
    }

    &[data-colours='yellow-on-black'] {
      --caption-background: #000;
      --caption-text: #ffe94d;
    }

    &[data-colours='black-on-white'] {
      --caption-background: #fff;
      --caption-text: #000;
    }
  }

  [role='log'] {
    flex: none;
    width: min(100%, 36em);
    margin: 0 auto auto;
    font-weight: 500;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }

  p {
    margin: 0;

    & + :global(p) {
      margin-top: 0.5em;
    }
  }

  /* The same letter shapes as committed words, so that committing moves nothing. */
  u {
    color: color-mix(in srgb, var(--caption-text) 66%, var(--caption-background));
    text-decoration: underline dotted 0.06em;
    text-underline-offset: 0.2em;
  }

  .waiting {
    display: grid;
    flex: 1;
    place-content: center;
    font-size: 1.125rem;
    text-align: center;
    text-wrap: balance;
  }
</style>
