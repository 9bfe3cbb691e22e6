<!-- @component Asks for a passphrase, and stays open until the work that needs it has ended well or is cancelled. -->
<script lang="ts">
  import { passphrasesDiffer } from '../../problems/backup.ts';
  import { ProblemError } from '../../problems/problem.ts';
  import type { Attempt } from '../../workers/encryption/encryption.page.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { Work } from '../ui/work.svelte.ts';

  interface Props {
    /** The backup to open. Without one, a new backup is being made. */
    fileName?: string;
    use: (attempt: Attempt) => Promise<void>;
    onclose: () => void;
  }

  const { fileName, use, onclose }: Props = $props();
  const SHORTEST = 8;
  const formId = $props.id();
  const work = new Work();
  const isNew = $derived(fileName === undefined);
  let passphrase = $state('');
  let repeated = $state('');
  let isShown = $state(false);
  const field = $derived({
    type: isShown ? 'text' : 'password',
    autocomplete: isNew ? ('new-password' as const) : ('current-password' as const),
    autocapitalize: 'off' as const,
    spellcheck: false,
    required: true,
    readonly: work.running,
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void work.run(async (signal) => {
      if (isNew && passphrase !== repeated) throw new ProblemError(passphrasesDiffer);
      await use({ passphrase, signal, onProgress: (fraction) => (work.fraction = fraction || undefined) });
      onclose();
    });
  }
</script>

<Dialog title={isNew ? 'Back up with a passphrase' : 'Restore an encrypted backup'} {onclose}>
  <form id={formId} onsubmit={submit}>
    <p>
      {#if isNew}
        The backup opens only with this passphrase, and nobody can recover one that is lost. Five or six unrelated words
        make a strong one.
      {:else}
        Type the passphrase of “{fileName}”.
      {/if}
    </p>
    <label class="field">
      Passphrase <input {...field} minlength={isNew ? SHORTEST : undefined} bind:value={passphrase} />
    </label>
    {#if isNew}<label class="field">Passphrase again <input {...field} bind:value={repeated} /></label>{/if}
    <label class="choice"><input type="checkbox" bind:checked={isShown} /> Show what I type</label>
    {#if work.problem}<ProblemNote problem={work.problem} />{/if}
    {#if work.running}<ProgressBar label={isNew ? 'Encrypting' : 'Decrypting'} fraction={work.fraction} />{/if}
  </form>
  {#snippet actions()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form={formId} disabled={work.running}>{isNew ? 'Back up' : 'Restore'}</button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    gap: 0.9rem;
  }

  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
