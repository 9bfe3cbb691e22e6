<!-- @component Asks for one name. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    label: string;
    /** The button's text. */
    action: string;
    initial?: string;
    onname: (name: string) => void;
    onclose: () => void;
  }

  const { title, label, action, initial = '', onname, onclose }: Props = $props();
  const formId = $props.id();
  let name = $state(untrack(() => initial));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onname(name.trim());
    onclose();
  }
</script>

<Dialog {title} {onclose}>
  <form id={formId} {onsubmit}>
    <label class="field">
      {label}
      <input bind:value={name} required pattern=".*\S.*" dir="auto" onfocus={(event) => event.currentTarget.select()} />
    </label>
  </form>
  {#snippet actions()}<button class="button primary" form={formId}>{action}</button>{/snippet}
</Dialog>
