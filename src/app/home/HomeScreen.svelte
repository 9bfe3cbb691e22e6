<script lang="ts">
  import LibrarySection from '../library/LibrarySection.svelte';
  import SettingsFold from '../settings/SettingsFold.svelte';
  import Intake from './Intake.svelte';
</script>

<svelte:head><title>Sotto</title></svelte:head>

<div class="page">
  <h1>Turn speech into text, privately</h1>
  <p class="promise">Sotto transcribes on this device. Your recordings and their words never leave it.</p>
  <div class="card">
    <Intake />
    <SettingsFold />
  </div>
  <LibrarySection />
</div>

<style>
  h1 {
    margin-top: clamp(0rem, 3vw, 2rem);
    font-size: clamp(1.9rem, 6vw, 2.6rem);
    text-align: center;
    text-wrap: balance;
  }

  .promise {
    margin: 0 0 2rem;
    color: var(--text-muted);
    text-align: center;
    text-wrap: balance;
  }

  .card {
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 2);
    background: var(--surface);
    box-shadow: 0 1px 3px light-dark(#22211f0d, transparent);
  }
</style>
