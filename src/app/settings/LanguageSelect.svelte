<script lang="ts">
  import { LANGUAGES } from '../../whisper/languages.ts';

  let { value = $bindable() }: { value: string } = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>Language</label>
  <select {id} bind:value>
    <option value="auto">Detect it</option>
    <option value="mixed">Mixed: detect it as it changes</option>
    <optgroup label="One language">
      {#each LANGUAGES as { code, name } (code)}<option value={code}>{name}</option>{/each}
    </optgroup>
  </select>
</div>
