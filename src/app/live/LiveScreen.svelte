<script lang="ts">
  import { onMount } from 'svelte';
  import { openProject } from '../projects/open-project.ts';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import { goTo, recordingLink } from '../ui/route.svelte.ts';
  import { showToast } from '../ui/toasts.svelte.ts';
  import CaptionView from './CaptionView.svelte';
  import { keepAwake } from '../ui/keep-awake.ts';
  import LiveEnding from './LiveEnding.svelte';
  import LiveNotes from './LiveNotes.svelte';
  import LiveStatus from './LiveStatus.svelte';
  import LiveToolbar from './LiveToolbar.svelte';
  import LiveWaiting from './LiveWaiting.svelte';
  import { takeStartWish } from './open-live.ts';
  import { LiveSession } from './session.svelte.ts';

  let session = $state.raw(new LiveSession(optionsForNewJob(openProject())));
  let stage = $state<HTMLElement>();

  function restart(): void {
    session = new LiveSession(session.options, session.soundKind);
    session.listen();
  }

  /** Sotto never listens from a screen that does not show it. */
  async function leave(left: LiveSession): Promise<void> {
    if (left.isOver) return;
    await left.stop();
    const id = left.item?.recording.id;
    if (id)
      showToast('Live captions stopped, and are in your library.', {
        label: 'Open',
        run: () => goTo(recordingLink(id)),
      });
  }

  onMount(() => {
    if (takeStartWish()) session.listen();
    return () => void leave(session);
  });

  $effect(() => (session.phase === 'listening' ? keepAwake(window) : undefined));
</script>

<svelte:head><title>Live captions – Sotto</title></svelte:head>

<div class="stage" bind:this={stage}>
  {#key session}
    <div class="heading">
      <h1>Live captions</h1>
      <LiveStatus {session} />
    </div>
    <LiveNotes {session} />
    <div class="frame"><CaptionView captions={session.captions}><LiveWaiting {session} /></CaptionView></div>
    {#if session.isOver}<LiveEnding {session} onrestart={restart} />{:else}<LiveToolbar {session} {stage} />{/if}
  {/key}
</div>

<style>
  .stage {
    display: flex;
    flex-direction: column;
    gap: 0.6rem;
    max-width: 80rem;
    /* All that the top bar leaves. */
    height: calc(100dvh - 3.5rem);
    margin-inline: auto;
    padding: 0 clamp(0.6rem, 2vw, 1rem) 0.75rem;
    background: var(--background);

    &:fullscreen {
      padding-top: 0.6rem;
    }
  }

  .heading {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 0 0.75rem;
    padding-inline: 0.25rem;
  }

  h1 {
    margin: 0;
    font: 600 1.2rem/1.5 var(--font-text);
  }

  .frame {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 6rem;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.5);
  }
</style>
