<!-- @component Asks which project something should go into, and makes that if it is new. -->
<script lang="ts">
  import type { Project } from '../../storage/library/projects.ts';
  import { projects } from '../platform/workspace.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { showError } from '../ui/toasts.svelte.ts';

  const { onmove, onclose }: { onmove: (project: Project | undefined) => void; onclose: () => void } = $props();
  let name = $state('');

  function move(project: Project | undefined): void {
    onmove(project);
    onclose();
  }

  function create(event: SubmitEvent): void {
    event.preventDefault();
    const known = projects.all.find((project) => project.name === name.trim());
    if (known) move(known);
    else projects.create(name.trim()).then(move, showError);
  }
</script>

<Dialog title="Move to a project" {onclose}>
  {#if projects.all.length > 0}
    <div class="projects">
      {#each projects.all as project (project.id)}
        <button class="button" onclick={() => move(project)}><bdi>{project.name}</bdi></button>
      {/each}
      <button class="button" onclick={() => move(undefined)}><i>No project</i></button>
    </div>
  {/if}
  <form onsubmit={create}>
    <label class="field">New project <input bind:value={name} required pattern=".*\S.*" dir="auto" /></label>
    <button class="button primary">Create and move</button>
  </form>
</Dialog>

<style>
  .projects {
    display: grid;
    gap: 0.4rem;
    margin-bottom: 1rem;
    overflow-wrap: anywhere;

    .button {
      justify-content: start;
      text-align: start;
    }
  }

  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 0.5rem;
  }
</style>
