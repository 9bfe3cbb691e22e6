<!-- @component A problem in place: its cause, the next step, and any buttons that take that step. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import type { Problem } from '../../problems/problem.ts';

  interface Props {
    problem: Problem;
    /** `danger` when the work stopped, `caution` when it went on. */
    tone?: 'danger' | 'caution';
    ondismiss?: () => void;
    children?: Snippet;
  }

  const { problem, tone = 'danger', ondismiss, children }: Props = $props();
  const Icon = $derived(tone === 'danger' ? CircleAlert : Info);
</script>

<div class="note {tone}" role={tone === 'danger' ? 'alert' : 'status'} data-problem={problem.code}>
  <Icon size={18} />
  <div class="content">
    <p><strong>{problem.cause}</strong> {problem.nextStep}</p>
    {#if children}<div class="actions">{@render children()}</div>{/if}
  </div>
  {#if ondismiss}<button class="button quiet dismiss" aria-label="Dismiss" onclick={ondismiss}>
      <X size={16} />
    </button>{/if}
</div>

<style>
  .note {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    grid-auto-flow: column;
    align-items: start;
    gap: 0.6rem;
    padding: 0.7rem 0.9rem;
    border-radius: var(--radius);
    background: var(--danger-wash);
    color: var(--danger);
    font: 0.9375rem/1.45 var(--font-ui);

    &.caution {
      background: var(--caution-wash);
      color: var(--caution);
    }

    > :global(svg) {
      margin-top: 0.125rem;
    }
  }

  .dismiss {
    margin: -0.45rem -0.6rem;
  }

  .content {
    display: grid;
    gap: 0.6rem;
    color: var(--text);
  }

  p {
    margin: 0;
    overflow-wrap: anywhere;
  }

  strong {
    font-weight: 600;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;

    &:not(:has(:global(*))) {
      display: none;
    }
  }
</style>
