<!-- @component Asks before the browser fetches a model of its own, which no page can do for it or see. -->
<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    /** What the browser would fetch, and how large that is. */
    what: string;
    onagree: () => void;
    onclose: () => void;
  }

  const { what, onagree, onclose }: Props = $props();

  function agree(): void {
    onagree();
    onclose();
  }
</script>

<Dialog title="Let the browser download its model?" {onclose}>
  <div>
    <p>Your browser may need to download {what}</p>
    <p>
      It fetches that from its maker, who can see the request. Sotto gives your text only to the browser’s model on this
      device.
    </p>
  </div>
  {#snippet actions()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={agree}>Download and continue</button>
  {/snippet}
</Dialog>

<style>
  div {
    display: grid;
    gap: 0.75rem;
  }
</style>
