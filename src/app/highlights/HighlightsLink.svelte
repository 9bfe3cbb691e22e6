<!-- @component The way to the highlights, once there are some. -->
<script lang="ts">
  import Highlighter from '@lucide/svelte/icons/highlighter';
  import { library } from '../platform/workspace.ts';
  import { HIGHLIGHTS_LINK } from '../ui/route.svelte.ts';
</script>

{#if library.items.some(({ transcript }) => transcript.highlights?.length)}
  <a class="button quiet" href={HIGHLIGHTS_LINK}><Highlighter size={16} />Highlights</a>
{/if}
