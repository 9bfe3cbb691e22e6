<script lang="ts">
  import { HOME_LINK } from './ui/route.svelte.ts';
  import Toasts from './ui/Toasts.svelte';
</script>

<header><a href={HOME_LINK}>Sotto</a></header>
<Toasts />
