<script lang="ts">
  import { siteUrl } from '../../site/url.ts';
  import { NOTICES } from './notices.ts';
</script>

<!-- In a tab of their own, because leaving this page would stop a job. -->
{#snippet link(text: string, href: string)}
  <a {href} target="_blank" rel="noreferrer">{text}</a>
{/snippet}

{#snippet licence(text: string, name: string)}
  {@render link(text, siteUrl(`licences/${name}.txt`).href)}
{/snippet}

<div class="page">
  <h1>Licences and notices</h1>
  <p>
    Sotto is free software under the {@render licence('MIT licence', 'MIT')}. It runs on your device, and sends neither
    your recordings nor your text anywhere. It is built on the work below.
  </p>

  {#each Object.entries(NOTICES) as [heading, notices] (heading)}
    <h2>{heading}</h2>
    {#each notices as notice (notice.name)}
      <h3>{notice.name}</h3>
      <p>{notice.use} {notice.remark}</p>
      <ul class="hint">
        <li>{notice.holder}</li>
        <li>{@render licence(`${notice.licence} licence`, notice.licence)}</li>
        {#each Object.entries(notice.sources) as [name, href] (name)}
          <li>Source: {@render link(name, href)}</li>
        {/each}
      </ul>
    {/each}
  {/each}

  <h2>Libraries</h2>
  <p>{@render licence('Every library in this copy of Sotto', 'libraries')} is listed with its version and licence.</p>
</div>

<style>
  h2 {
    margin: 2rem 0 0.75rem;
    padding-bottom: 0.35rem;
    border-bottom: 1px solid var(--line);
    font: 600 1.25rem/1.3 var(--font-text);
  }

  h3 {
    margin: 1.25rem 0 0;
    font-size: 1rem;
  }

  p {
    margin: 0.15rem 0;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 1rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
